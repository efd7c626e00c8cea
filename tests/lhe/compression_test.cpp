#include "bcgen/stream/compression.hpp"

#include <gtest/gtest.h>

#include <random>
#include <string>

#include "bcgen/lhe/event_formatter.hpp"
#include "bcgen/stream/decoder.hpp"
#include "generator/quick_generator.hpp"

namespace bcgen {
namespace {

std::string zstd_of(std::string_view text, TextKind kind) {
  ByteBuffer piece;
  compress_piece(Compression::zstd, text, piece, kind);
  return std::string(piece.view());
}

void expect_kept(std::string_view text) {
  const std::string piece = zstd_of(text, TextKind::lhe_events);
  std::string decoded(text.size() + 1, '\0');
  std::string_view input = piece;
  std::span<char> room = decoded;
  const auto decoder = Decoder::for_file(input.substr(0, Decoder::signature_size));
  decoder->decode(input, room);
  EXPECT_TRUE(input.empty() && decoder->at_boundary());
  decoded.resize(decoded.size() - room.size());
  EXPECT_TRUE(decoded == text) << "for " << text.size() << " bytes";
}

TEST(LineRepeatsSlow, KeepEventsAndShrinkThemAsZstdAloneWould) {
  ByteBuffer events;
  EventFormatter(true, {}).append(block_of(generator_for(quick_settings()), 1, 0), events);
  const std::string_view text = events.view();
  constexpr std::size_t zstd_block = 1 << 17;
  for (std::size_t size = 1; size < 600; ++size) expect_kept(text.substr(0, size));
  for (std::size_t shift = 0; shift < 120; ++shift) {
    expect_kept(text.substr(shift, zstd_block - 60 + shift));
  }
  expect_kept(text);
  EXPECT_LT(zstd_of(text, TextKind::lhe_events).size(), 1.05 * zstd_of(text, TextKind::any).size());
}

TEST(LineRepeats, KeepAnyText) {
  const std::vector<std::string> words{"\n", " 0 0 9\n", "1.0000000000",        " ",
                                       "-",  "7",        std::string(40, '\0'), "\n<event>\n"};
  std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): tests are seeded
  for (std::size_t kinds = 1; kinds <= words.size(); ++kinds) {
    std::string text;
    while (text.size() < 300'000) text += words[random() % kinds];
    expect_kept(text);
  }
  std::string noise(700'000, '\0');
  for (char& byte : noise) byte = static_cast<char>(random() | 0x80);
  const std::string line = "\nthe same line, further back than a repeat may reach\n";
  expect_kept(line + line + noise + line + line);
}

}  // namespace
}  // namespace bcgen

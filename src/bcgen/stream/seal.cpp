#include "bcgen/stream/seal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <utility>

#include "bcgen/stream/checksum.hpp"
#include "bcgen/stream/decoder.hpp"
#include "bcgen/stream/output_file.hpp"

namespace bcgen {
namespace {

constexpr int seal_version = 1;

std::string little_endian(std::uint64_t number, std::size_t bytes) {
  std::string digits;
  for (; digits.size() < bytes; number >>= 8) digits += static_cast<char>(number & 0xFF);
  return digits;
}

std::string bytes_at(const std::filesystem::path& path, std::uint64_t start, std::size_t count) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes(count, '\0');
  file.seekg(static_cast<std::streamoff>(start)).read(bytes.data(), count);
  bytes.resize(file.gcount());
  return bytes;
}

}  // namespace

void Seal::extend(std::string_view more) {
  bytes += more.size();
  checksum = crc_of(more, checksum);
}

std::string sealed_piece(Compression compression, std::string_view text, const Seal& seal) {
  const std::string words =
      fmt::format("bcgen seal {} {:016x} {:08x}", seal_version, seal.bytes, seal.checksum);
  ByteBuffer compressed;
  compress_piece(compression, text, compressed);
  std::string piece(compressed.view());
  if (compression == Compression::zstd) {
    constexpr std::uint32_t skippable_frame = 0x184D2A5B;  // RFC 8878, section 3.1.2
    return little_endian(skippable_frame, 4) + little_endian(words.size(), 4) + words + piece;
  }
  // RFC 1952, section 2.3: the member's header gets an extra field.
  constexpr std::size_t place_of_flags = 3, header_size = 10;
  constexpr char has_extra_field = 4;
  const std::string field = "Bc" + little_endian(words.size(), 2) + words;
  piece[place_of_flags] |= has_extra_field;
  return piece.insert(header_size, little_endian(field.size(), 2) + field);
}

std::optional<SealedFile> SealedFile::open(const std::filesystem::path& path,
                                           Compression compression, std::string_view last_text,
                                           Progress& progress) {
  if (!can_be_sealed(compression)) return std::nullopt;
  std::error_code missing;
  const std::uint64_t size = std::filesystem::file_size(path, missing);
  const std::size_t last_size = sealed_piece(compression, last_text, {}).size();
  if (missing || size <= last_size) return std::nullopt;

  Seal seal{.bytes = size - last_size};
  const std::string last = bytes_at(path, seal.bytes, last_size);
  if (last.find("bcgen seal") == std::string::npos) return std::nullopt;
  seal.checksum = crc_of_file(path, seal.bytes, 0, progress);
  if (last != sealed_piece(compression, last_text, seal)) return std::nullopt;
  return SealedFile(path, seal);
}

SealedFile::SealedFile(std::filesystem::path path, const Seal& seal)
    : path_(std::move(path)), seal_(seal) {
  constexpr std::size_t step = std::size_t{1} << 16;
  const auto decoder = Decoder::for_file(bytes_at(path_, 0, Decoder::signature_size));
  std::string text(step, '\0');
  do {
    const std::string bytes = bytes_at(path_, body_start_, step);
    std::string_view input = bytes;
    std::span<char> room = text;
    decoder->decode(input, room);
    if (input.size() == bytes.size() && room.size() == step) {
      throw BrokenFile("truncated: the compressed data break off");
    }
    body_start_ += bytes.size() - input.size();
    first_text_.append(text, 0, step - room.size());
  } while (!decoder->at_boundary());
}

bool SealedFile::copy_body(OutputFile& output, Progress& progress) const {
  Seal found;
  read_in_pieces(path_, seal_.bytes, progress, [&](std::string_view bytes) {
    const std::uint64_t before_body = body_start_ - std::min(found.bytes, body_start_);
    output.write_piece(bytes.substr(std::min<std::uint64_t>(before_body, bytes.size())));
    found.extend(bytes);
  });
  return found == seal_;
}

}  // namespace bcgen

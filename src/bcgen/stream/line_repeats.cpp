#include "bcgen/stream/line_repeats.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <utility>

namespace bcgen {
namespace {

static_assert(std::endian::native == std::endian::little);

/// Lengths are random here, so it avoids branches on them: each would often be mispredicted.
class RepeatFinder {
 public:
  explicit RepeatFinder(std::string_view text) : text_(text) { found_.reserve(text.size() / 32); }

  // In two passes, since the processor overlaps short chains of operations but not long ones.
  void search_block(std::size_t start, std::size_t end) {
    const std::string_view inside = text_.substr(0, end - std::min(end, margin));
    lines_.clear();
    for (std::size_t place = inside.find('\n', std::max(start, margin)); place < inside.size();
         place = inside.find('\n', place + 1)) {
      lines_.emplace_back(place, like_line_before(place));
    }
    for (const auto& [line_break, earlier] : lines_) {
      if (line_break < covered_) continue;
      try_energy_as_momentum(line_break);
      try_repeat(line_break, line_break - earlier);
    }
    found_.push_back({.litLength = static_cast<unsigned>(end - std::exchange(covered_, end))});
  }

  std::vector<ZSTD_Sequence> result() && { return std::move(found_); }

 private:
  using Word = std::uint64_t;
  using Places = std::array<std::size_t, 1024>;
  /// A repeat reaches at most so many words to either side of the place where it is found.
  static constexpr std::size_t words_before = 3, words_after = 4;
  static constexpr std::size_t margin = words_after * sizeof(Word);

  Word word_at(std::size_t place) const {
    Word word = 0;
    std::memcpy(&word, text_.data() + place, sizeof word);
    return word;
  }

  /// The latest line break that the same 23 characters follow, or else the same 15; perhaps.
  std::size_t like_line_before(std::size_t line_break) {
    const auto swap_in = [&](Places& places, Word key) {
      constexpr int spare_bits = 64 - std::countr_zero(std::tuple_size_v<Places>);
      return std::exchange(places[key >> spare_bits], line_break);
    };
    const auto mixed = [&](Word key, std::size_t offset) {
      return ((key >> 20) + word_at(line_break + offset)) * 0x9E37'79B9'7F4A'7C15;
    };
    const Word short_key = mixed(mixed(0, 0), 7);
    const std::array choices{swap_in(by_long_start_, mixed(short_key, 15)),
                             swap_in(by_short_start_, short_key)};
    return choices[word_at(choices[0] + 15) == word_at(line_break + 15) ? 0 : 1];
  }

  /// The line of an incoming parton ends with pz, E = |pz| and " 0 0 9". Both have ten decimals.
  void try_energy_as_momentum(std::size_t line_break) {
    constexpr std::string_view ending = " 0 0 9";
    constexpr std::size_t point_and_decimals = 11;
    constexpr Word set_in_digits = 0x1010'1010'1010'1010;
    const std::size_t end = line_break - ending.size();
    if (std::memcmp(&text_[end], ending.data(), ending.size()) != 0) return;
    const Word before_point = word_at(end - point_and_decimals - sizeof(Word));
    const std::size_t digits = std::countl_zero(~before_point & set_in_digits) / 8;
    try_repeat(end - 1, 1 + digits + point_and_decimals);
  }

  /// Takes what agrees around `place` with the text `distance` before it, if that is enough.
  void try_repeat(std::size_t place, std::size_t distance) {
    constexpr std::size_t shortest_repeat = 6;
    if (place < covered_ || distance + margin > place || distance >> log_of_repeat_window != 0) {
      return;
    }
    const auto difference = [&](std::size_t at) { return word_at(at) ^ word_at(at - distance); };
    // The bytes that agree in one word, and those beyond it if all of them do.
    const auto joined = [](std::size_t bits, std::size_t beyond) {
      return bits / 8 + bits / 64 * beyond;
    };
    std::size_t before = 0, after = 0;
#pragma GCC unroll 4
    for (std::size_t word = words_after; word > 0; --word) {
      after = joined(std::countr_zero(difference(place + (word - 1) * sizeof(Word))), after);
    }
#pragma GCC unroll 4
    for (std::size_t word = words_before; word > 0; --word) {
      before = joined(std::countl_zero(difference(place - word * sizeof(Word))), before);
    }
    before = std::min(before, place - covered_);
    if (before + after < shortest_repeat) return;
    found_.push_back({.offset = static_cast<unsigned>(distance),
                      .litLength = static_cast<unsigned>(place - before - covered_),
                      .matchLength = static_cast<unsigned>(before + after)});
    covered_ = place + after;
  }

  std::string_view text_;
  std::size_t covered_ = 0;  ///< by what has been found
  Places by_short_start_{}, by_long_start_{};
  std::vector<std::pair<std::size_t, std::size_t>> lines_;  ///< a line break, and a like one
  std::vector<ZSTD_Sequence> found_;
};

}  // namespace

[[gnu::flatten]] std::vector<ZSTD_Sequence> find_line_repeats(std::string_view text) {
  RepeatFinder finder(text);
  for (std::size_t start = 0; start < text.size(); start += ZSTD_BLOCKSIZE_MAX) {
    finder.search_block(start, std::min<std::size_t>(start + ZSTD_BLOCKSIZE_MAX, text.size()));
  }
  return std::move(finder).result();
}

}  // namespace bcgen

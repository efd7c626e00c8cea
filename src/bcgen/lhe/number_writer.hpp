#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "bcgen/lhe/decimals.hpp"

namespace bcgen {

/// Writes numbers from digits that are ready, at a fraction of the cost of printf.
/// A number needs `longest_number` bytes of room, and may spoil those beyond its end.
class NumberWriter {
 public:
  static constexpr std::size_t longest_number = 32;

  explicit NumberWriter(char* start) : next_(start) {}

  char* end() const { return next_; }

  void text(std::string_view text) {
    std::memcpy(next_, text.data(), text.size());
    next_ += text.size();
  }

  /// The first `length` characters. It spoils as many as there are in all.
  template <std::size_t size>
  void text(const std::array<char, size>& characters, std::size_t length) {
    std::memcpy(next_, characters.data(), size);
    next_ += length;
  }

  /// As " %d".
  void integer(int value) {
    space_and_sign(value < 0 ? 1 : 0);
    const std::uint64_t size = std::abs(std::int64_t{value});
    if (size < small_numbers.size()) [[likely]] {
      small_number(size);
    } else {
      next_ = std::to_chars(next_, next_ + longest_number - 2, size).ptr;
    }
  }

  /// One of `spelled` as " %.10f", but zero is " 0". Sums and differences of momenta, which give
  /// conservation and masses, need an absolute precision; here it is the same at every energy.
  void fixed(const Decimals& spelled, std::size_t index) {
    const std::size_t head_length = spelled.head_lengths[index];
    if (head_length == 0) {
      const double value = spelled.values[index];
      if (value == 0) return text(" 0");
      next_ = write_large(next_, value);
      return;
    }
    space_and_sign(spelled.sign_lengths[index]);
    std::memcpy(next_, &spelled.heads[index], sizeof(Decimals::Text));
    std::memcpy(next_ + head_length, &spelled.tails[index], sizeof(Decimals::Text));
    next_ += head_length + sizeof(Decimals::Text);
  }

  /// A space, and text that reads back as the same double. From 1/16 on, doubles lie more than
  /// 10^-17 apart, so 17 decimals do. They are five times quicker to find than the shortest text.
  void exact(double value) {
    const double size = std::abs(value);
    if (!(size >= 1.0 / 16 && size < small_numbers.size())) {
      next_ = write_shortest(next_, value);
      return;
    }
    const int whole = static_cast<int>(size);
    space_and_sign(value < 0 ? 1 : 0);
    small_number(whole);
    if (whole != size) seventeen_decimals(size - whole);
  }

 private:
  struct SmallNumber {
    std::array<char, 3> digits;
    std::uint8_t length;
  };
  static const std::array<SmallNumber, 1000> small_numbers;

  static const std::array<std::array<char, 4>, 1000> three_digits;

  void small_number(std::size_t number) {
    std::memcpy(next_, &small_numbers[number], sizeof(SmallNumber));
    next_ += small_numbers[number].length;
  }

  // The fraction counts in units of 2^-64. What overflows when it is multiplied by 1000 is digits.
  void seventeen_decimals(double fraction) {
    __extension__ using Wide = unsigned __int128;
    constexpr auto half_of_last_place = static_cast<std::uint64_t>(0.5e-17 * 0x1p64);
    std::uint64_t rest =
        2 * static_cast<std::uint64_t>(static_cast<std::int64_t>(fraction * 0x1p63)) +
        half_of_last_place;
    *next_++ = '.';
#pragma GCC unroll 6
    for (std::size_t place = 0; place < 17; place += 3) {
      const Wide product = Wide{rest} * 1000;
      std::memcpy(next_ + place, &three_digits[product >> 64], sizeof three_digits[0]);
      rest = static_cast<std::uint64_t>(product);
    }
    next_ += 17;
    if (std::memcmp(next_ - 4, "0000", 4) != 0) return;
    while (next_[-1] == '0') --next_;
  }

  // Signs and lengths are random, so a branch on them would often be mispredicted.
  void space_and_sign(std::size_t sign_length) {
    std::memcpy(next_, " -", 2);  // NOLINT(bugprone-not-null-terminated-result)
    next_ += 1 + sign_length;
  }

  /// `fixed` for a number that `Decimals` has no room for. Gives the end.
  [[gnu::cold]] static char* write_large(char* start, double value);
  static char* write_shortest(char* start, double value);

  char* next_;
};

}  // namespace bcgen

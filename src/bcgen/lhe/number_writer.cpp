#include "bcgen/lhe/number_writer.hpp"

#include <stdexcept>

namespace bcgen {

constinit const std::array<NumberWriter::SmallNumber, 1000> NumberWriter::small_numbers = [] {
  std::array<SmallNumber, 1000> table{};
  for (int value = 0; value < 1000; ++value) {
    SmallNumber& number = table[value];
    for (int place = 100; place > 0; place /= 10) {
      if (value >= place || place == 1) number.digits[number.length++] = '0' + value / place % 10;
    }
  }
  return table;
}();

constinit const std::array<std::array<char, 4>, 1000> NumberWriter::three_digits = [] {
  std::array<std::array<char, 4>, 1000> table{};
  for (int value = 0; value < 1000; ++value) {
    for (int i = 0, place = 100; i < 3; ++i, place /= 10) {
      table[value][i] = '0' + value / place % 10;
    }
  }
  return table;
}();

char* NumberWriter::write_shortest(char* start, double value) {
  if (!std::isfinite(value)) throw std::runtime_error("an event holds a NaN or an infinity");
  *start = ' ';
  return std::to_chars(start + 1, start + longest_number, value).ptr;
}

char* NumberWriter::write_large(char* start, double value) {
  if (std::abs(value) < 1e15) {
    *start = ' ';
    return std::to_chars(start + 1, start + longest_number, value, std::chars_format::fixed, 10)
        .ptr;
  }
  return write_shortest(start, value);
}

}  // namespace bcgen

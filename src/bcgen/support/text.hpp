#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bcgen {

// In UTF-8.
inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
inline constexpr std::string_view no_break_space = "\xC2\xA0";

std::string lower_case(std::string_view text);

/// Without blanks, tabs and line ends at either end.
std::string_view trimmed(std::string_view text);

/// The pieces between any of the `separators`, empty ones too.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// The pieces that are not empty.
std::vector<std::string_view> words_of(std::string_view text, std::string_view separators = " \t");

std::string joined(const std::vector<std::string>& items, std::string_view separator = ", ");

/// The start of a user's text, in quotes and on one line, for a message.
std::string excerpt(std::string_view text);

/// A number as C or Fortran writes it: 5, +.5, 1e6, 1.96D+3, inf, nan.
std::optional<double> parse_number(std::string_view text);

/// A whole number that is not negative: 1000000 or 1e6.
std::optional<std::uint64_t> parse_count(std::string_view text);

/// Empty if it is not set.
std::string_view environment_variable(const char* name);

}  // namespace bcgen

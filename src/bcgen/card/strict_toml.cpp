#include <fmt/format.h>

#include <algorithm>

#include "bcgen/card/entry.hpp"
#include "bcgen/card/toml_entries.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

constexpr std::string_view word_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.+-";

/// The parser recurses once for each part of a dotted key, so their number must be bounded.
constexpr int most_dots_in_a_key = 8;

/// The length of the quoted text at the start of `text`, or of all that is left if it never ends.
std::size_t quoted_length(std::string_view text) {
  const char quote = text.front();
  const std::string triple(3, quote);
  const std::string_view end = text.substr(0, text.starts_with(triple) ? 3 : 1);
  for (std::size_t i = end.size(); i < text.size(); ++i) {
    if (quote == '"' && text[i] == '\\') {
      ++i;
    } else if (text.substr(i).starts_with(end)) {
      return end.size() == 1 ? i + 1 : std::min(text.find_first_not_of(quote, i), text.size());
    }
  }
  return text.size();
}

std::string respelled(std::string_view word) {
  std::string lower = lower_case(word);
  if (lower == "true" || lower == "false") return lower;
  if (const auto count = parse_count(word)) return std::to_string(*count);
  if (const auto number = parse_number(word)) return fmt::to_string(*number);
  return std::string(word);
}

}  // namespace

std::string strict_toml(std::string_view text, const std::string& file) {
  std::string strict;
  int dots = 0;
  const auto here = [&] { return place(file, 1 + std::count(strict.begin(), strict.end(), '\n')); };

  for (std::size_t length = 1; !text.empty(); text.remove_prefix(length)) {
    const char first = text.front();
    length = 1;
    if (first == '#') {
      length = std::min(text.find('\n'), text.size());
    } else if (first == ' ' || first == '\t' || first == '\f' || text.starts_with(no_break_space)) {
      length = first == no_break_space.front() ? no_break_space.size() : 1;
      strict += ' ';
    } else if (static_cast<unsigned char>(first) >= 0x80) {
      refuse(here(), excerpt(text.substr(0, text.find('\n'))) +
                         " starts with a character that is not ASCII. Type quotes as \" and a "
                         "minus as -.");
    } else if (word_characters.find(first) != std::string_view::npos) {
      length = std::min(text.find_first_not_of(word_characters), text.size());
      const std::string_view word = text.substr(0, length);
      dots += static_cast<int>(std::count(word.begin(), word.end(), '.'));
      if (dots > most_dots_in_a_key) refuse(here(), "no key has so many parts. Remove the line.");
      strict += respelled(word);
    } else if (first == '"' || first == '\'') {
      length = quoted_length(text);
      strict += text.substr(0, length);
    } else {
      dots = 0;
      strict += first;
    }
  }
  return strict;
}

}  // namespace bcgen::card

#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/support/progress.hpp"

namespace bcgen::decay_file {

/// A word of the file, with its place for messages.
struct Word {
  std::string text;
  std::string_view file;
  std::size_t line = 0;

  /// "my.dec:12"
  std::string place() const;
  /// Whether it is this keyword, in any letter case.
  bool is(std::string_view keyword) const;
  /// Refuses a word that is not a finite number.
  double number(std::string_view meaning) const;
};

using Words = std::vector<Word>;

/// Throws InputError with the word's place.
[[noreturn]] void refuse(const Word& word, std::string_view problem);

struct Statement {
  Word keyword;
  Words words;
  std::vector<Words> channels;  ///< up to Enddecay, each without its semicolon
};

/// A statement's keyword in EvtGen's letter case.
std::string_view spelling_of(const Word& keyword);

/// Splits a decay file into statements, up to End. Adds a notice if End is missing or not last.
/// The words refer to `file`.
std::vector<Statement> statements_of(std::string_view text, std::string_view file,
                                     std::vector<Notice>& notices);

/// The one of those for a text without the line End.
Notice missing_end(std::string_view file);

}  // namespace bcgen::decay_file

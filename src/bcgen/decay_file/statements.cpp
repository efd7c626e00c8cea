#include "bcgen/decay_file/statements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <utility>

#include "bcgen/error.hpp"
#include "bcgen/support/nearest_name.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::decay_file {
namespace {

struct Form {
  std::string_view keyword;
  std::size_t words;
};

constexpr auto forms = std::to_array<Form>({
    {"Alias", 2},
    {"ChargeConj", 2},
    {"Decay", 1},
    {"CDecay", 1},
    {"CopyDecay", 2},
    {"RemoveDecay", 1},
    {"Define", 2},
    {"ModelAlias", 2},
    {"Particle", 2},
    {"ChangeMassMin", 2},
    {"ChangeMassMax", 2},
    {"IncludeBirthFactor", 2},
    {"IncludeDecayFactor", 2},
    {"BlattWeisskopf", 2},
    {"BlattWeisskopfBirth", 2},
    {"SetLineshapePW", 4},
    {"LSNONRELBW", 1},
    {"LSFLAT", 1},
    {"LSMANYDELTAFUNC", 1},
    {"noPhotos", 0},
    {"yesPhotos", 0},
    {"normalPhotos", 0},
    {"JetSetPar", 1},
    {"PythiaGenericParam", 1},
    {"PythiaAliasParam", 1},
    {"PythiaBothParam", 1},
    {"End", 0},
});

const Form* form_of(const Word& word) {
  const auto* form = std::ranges::find_if(forms, [&](const Form& f) { return word.is(f.keyword); });
  return form == forms.end() ? nullptr : form;
}

/// EvtGen drops what is glued to the end of a semicolon. This is for a `word` that need not be
/// dropped, since it starts a statement, or a channel that the `rest` of its line goes on with.
bool starts_something(const Word& word, std::string_view rest) {
  return form_of(word) != nullptr || word.is("Enddecay") || rest.find(';') != rest.npos ||
         (parse_number(word.text) && !trimmed(rest).empty());
}

/// EvtGen 3 has other words for PHOTOS, since it has more generators of final-state radiation.
Word with_name_for_photos(Word word) {
  constexpr auto names =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"FSR", "PHOTOS"},
                                                                    {"yesFSR", "yesPhotos"},
                                                                    {"noFSR", "noPhotos"},
                                                                    {"normalFSR", "normalPhotos"}});
  for (const auto& [newer, older] : names) {
    if (word.is(newer)) word.text = older;
  }
  return word;
}

/// Without comments and the commas after words, and with each semicolon as a word of its own.
Words words_in(std::string_view text, std::string_view file, std::vector<Notice>& notices) {
  Words words;
  std::size_t number = 0;
  for (std::string_view line : split(text, "\n")) {
    ++number;
    line = line.substr(0, line.find('#'));
    for (bool is_glued = false; !line.empty();) {
      const std::string_view piece =
          line.substr(0, std::max<std::size_t>(line.find_first_of(" \t;"), 1));
      line.remove_prefix(piece.size());
      const Word word = with_name_for_photos(
          {std::string(trimmed(piece.substr(0, piece.find_last_not_of(',') + 1))), file, number});
      if (std::exchange(is_glued, piece == ";") && piece != ";" && !word.text.empty() &&
          !starts_something(word, line)) {
        notices.emplace_back(
            fmt::format("{}: {} is glued to the semicolon, and is skipped as in EvtGen.",
                        word.place(), excerpt(word.text)));
      } else if (!word.text.empty()) {
        words.push_back(word);
      }
    }
  }
  return words;
}

class StatementReader {
 public:
  explicit StatementReader(Words words) : words_(std::move(words)) {}

  /// Skips spare semicolons, and gives the next word or null.
  const Word* upcoming() {
    while (next_ < words_.size() && words_[next_].text == ";") ++next_;
    return next_ < words_.size() ? &words_[next_] : nullptr;
  }

  Statement read() {
    Statement statement{words_[next_++]};
    const Word& keyword = statement.keyword;
    const Form* form = form_of(keyword);
    if (form == nullptr) refuse_keyword(keyword);
    while (statement.words.size() < form->words) {
      if (next_ == words_.size() || words_[next_].text == ";" ||
          form_of(words_[next_]) != nullptr) {
        refuse(keyword, fmt::format("{} must be followed by {} word{}. Complete the line.",
                                    form->keyword, form->words, form->words > 1 ? "s" : ""));
      }
      statement.words.push_back(words_[next_++]);
    }
    if (keyword.is("Particle") && upcoming() != nullptr && form_of(*upcoming()) == nullptr) {
      statement.words.push_back(words_[next_++]);  // the width
    } else if (keyword.is("ModelAlias")) {
      for (Word& word : up_to_semicolon(keyword)) statement.words.push_back(std::move(word));
    } else if (keyword.is("Decay") || keyword.is("RemoveDecay")) {
      read_channels(statement);
    }
    return statement;
  }

 private:
  [[noreturn]] static void refuse_keyword(const Word& word) {
    if (parse_number(word.text) || word.is("Enddecay")) {
      refuse(word, excerpt(word.text) + " stands outside a block. Open one with Decay NAME.");
    }
    std::vector<std::string> keywords;
    keywords.reserve(forms.size());
    for (const Form& form : forms) keywords.emplace_back(form.keyword);
    refuse(word,
           fmt::format("{} is not a statement of an EvtGen decay file. The nearest is {}, and "
                       "a comment starts with #.",
                       excerpt(word.text), nearest_name(word.text.substr(0, 80), keywords)));
  }

  Words up_to_semicolon(const Word& start) {
    Words words;
    for (; next_ < words_.size() && words_[next_].text != ";"; ++next_) {
      if (words_[next_].is("Enddecay") || form_of(words_[next_]) != nullptr) break;
      words.push_back(words_[next_]);
    }
    if (next_ == words_.size() || words_[next_++].text != ";") {
      refuse(start, "this line does not end with a semicolon. Put one after the model.");
    }
    return words;
  }

  void read_channels(Statement& block) {
    while (upcoming() != nullptr && form_of(*upcoming()) == nullptr) {
      const Word& first = *upcoming();
      if (first.is("Enddecay")) {
        ++next_;
        return;
      }
      block.channels.push_back(up_to_semicolon(first));
    }
    refuse(block.keyword, fmt::format("the block of {} has no end. Close it with Enddecay, and "
                                      "check that the file is not cut off.",
                                      excerpt(block.words[0].text)));
  }

  Words words_;
  std::size_t next_ = 0;
};

}  // namespace

std::string Word::place() const { return fmt::format("{}:{}", file, line); }

bool Word::is(std::string_view keyword) const {
  return std::ranges::equal(text, keyword, [](unsigned char ours, unsigned char theirs) {
    return std::tolower(ours) == std::tolower(theirs);
  });
}

double Word::number(std::string_view meaning) const {
  const std::optional<double> value = parse_number(text);
  if (!value || !(std::abs(*value) < 1e100)) {
    refuse(*this, fmt::format("{} stands where {} belongs. Write a number, with a decimal point "
                              "and no unit.",
                              excerpt(text), meaning));
  }
  return *value;
}

void refuse(const Word& word, std::string_view problem) {
  throw InputError(word.place() + ": " + std::string(problem));
}

std::string_view spelling_of(const Word& keyword) { return form_of(keyword)->keyword; }

Notice missing_end(std::string_view file) {
  return std::string(file) + ": has no End. Check that the file is not cut off.";
}

std::vector<Statement> statements_of(std::string_view text, std::string_view file,
                                     std::vector<Notice>& notices) {
  StatementReader reader(words_in(text, file, notices));
  std::vector<Statement> statements;
  while (reader.upcoming() != nullptr) {
    Statement statement = reader.read();
    if (!statement.keyword.is("End")) {
      statements.push_back(std::move(statement));
      continue;
    }
    if (const Word* rest = reader.upcoming(); rest != nullptr && !rest->is("End")) {
      notices.emplace_back(rest->place() +
                           ": this and all that follows is not read, since it stands "
                           "after End.");
    }
    return statements;
  }
  notices.push_back(missing_end(file));
  return statements;
}

}  // namespace bcgen::decay_file

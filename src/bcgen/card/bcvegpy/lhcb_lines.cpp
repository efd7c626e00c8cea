#include "bcgen/card/bcvegpy/old_formats.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "bcgen/support/nearest_name.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

/// A Fortran common block and its entry.
constexpr auto lhcb_commands = std::to_array<std::string_view>(
    {"mixevnt imix",       "mixevnt imixtype",    "counter ibcstate",   "upcom pmb",
     "upcom pmc",          "upcom pmbc",          "upcom ecm",          "confine ptcut",
     "confine etacut",     "funtrans nq2",        "funtrans npdfu",     "loggrade ievntdis",
     "loggrade igenerate", "loggrade ivegasopen", "loggrade igrade",    "loggrade iusecurdir",
     "subopen subenergy",  "subopen isubonly",    "usertran ishower",   "usertran idpp",
     "vegasinf number",    "vegasinf nitmx",      "vegcross iveggrade", "qqbar iqqbar",
     "qqbar iqcode",       "outpdf ioutpdf",      "outpdf ipdfnum",     "coloct ioctet",
     "octmatrix coeoct"});

/// What may be a command: a text in quotes, or a line without quotes.
struct Phrase {
  std::string text;
  std::size_t line;
  bool quoted;

  std::vector<std::string_view> words() const { return words_of(text, " \t=,;"); }

  /// The first two words.
  std::string command() const {
    const std::vector<std::string_view> all = words();
    return all.size() < 2 ? "" : lower_case(all[0]) + " " + lower_case(all[1]);
  }
  bool is_known() const { return std::ranges::count(lhcb_commands, command()) > 0; }
  /// Also true of a mistyped command, which must not pass for other text.
  bool is_like_command() const {
    const std::vector<std::string_view> all = words();
    const auto has_block = [&](std::string_view known) {
      return known.starts_with(lower_case(all[0]) + " ");
    };
    return all.size() >= 2 && (std::ranges::any_of(lhcb_commands, has_block) ||
                               (quoted && all.size() == 3 && parse_number(all[2])));
  }
};

/// A decay file keeps its Python code behind comment marks.
std::string with_python_code_uncovered(std::string_view text) {
  std::string uncovered;
  bool in_code = false;
  for (std::string_view line : split(text, "\n")) {
    line = trimmed(line);
    if (line.find("InsertPythonCode") != line.npos) {
      in_code = line.find("EndInsertPythonCode") == line.npos;
    } else if (in_code && line.starts_with('#')) {
      line.remove_prefix(1);
    }
    uncovered.append(line.substr(0, line.find("//"))).push_back('\n');
  }
  return uncovered;
}

std::vector<Phrase> phrases_of(std::string_view text) {
  std::vector<Phrase> phrases;
  std::size_t number = 0;
  for (const std::string& line : uncommented_lines(with_python_code_uncovered(text))) {
    ++number;
    const std::vector<std::string_view> pieces = split(line, "\"'");
    if (pieces.size() == 1 && !line.empty()) phrases.push_back({line, number, false});
    for (std::size_t i = 1; i < pieces.size(); i += 2) {
      phrases.push_back({std::string(pieces[i]), number, true});
    }
  }
  return phrases;
}

void add_command(const Phrase& phrase, const std::string& file, OldCard& card) {
  const std::string where = place(file, phrase.line);
  if (!phrase.is_known()) {
    refuse(where, excerpt(phrase.text) + " is no command of LHCb's BcVegPyProduction; the " +
                      "nearest is \"" +
                      nearest_name(phrase.command(), {lhcb_commands.begin(), lhcb_commands.end()}) +
                      "\". A comment starts with #.");
  }
  const std::vector<std::string_view> words = phrase.words();
  if (words.size() != 3) {
    refuse(where + ": " + phrase.command(),
           "must be followed by one number, with a decimal point and no unit. The file is not run "
           "as Python, so write the number itself.");
  }
  std::string name(words[1]);
  for (char& letter : name) letter = static_cast<char>(std::toupper(letter));
  card.add(name, phrase.command(), words[2], phrase.line);
}

}  // namespace

bool has_lhcb_commands(std::string_view text) {
  return std::ranges::any_of(phrases_of(text), &Phrase::is_known);
}

void read_lhcb_commands(std::string_view text, const std::string& file, OldCard& card,
                        Progress& progress) {
  const std::vector<Phrase> phrases = phrases_of(text);
  const bool among_code = std::ranges::any_of(
      phrases, [](const Phrase& phrase) { return phrase.quoted && phrase.is_known(); });
  bool skipped = false;
  for (const Phrase& phrase : phrases) {
    const bool for_pythia = lower_case(trimmed(phrase.text)).starts_with("py");  // "pysubs msub"
    if (for_pythia || (among_code && !phrase.is_like_command())) {
      skipped = true;
    } else {
      add_command(phrase, file, card);
    }
  }
  if (!skipped) return;
  progress.notice(file +
                  ": only the BcVegPy commands are read. The file's other options, such as "
                  "Pythia's settings and cuts on the decay, have no effect.");
}

}  // namespace bcgen::card

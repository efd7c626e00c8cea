#include "bcgen/card/bcvegpy/old_formats.hpp"

#include <algorithm>
#include <cctype>
#include <span>

#include "bcgen/card/bcvegpy/old_card.hpp"
#include "bcgen/card/keys.hpp"
#include "bcgen/support/nearest_name.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

/// Each name that some version of the namelist has, and the one that it goes by here.
const std::map<std::string, std::string>& namelist_spellings() {
  static const std::map<std::string, std::string> spellings = [] {
    std::map<std::string, std::string> all{{"igentype", "igenmode"},
                                           {"mix_method", "igenmode"},
                                           {"nvegcall", "ncall"},
                                           {"nvegitmx", "n_itmx"}};
    for (const char* name : {"energyofteva", "energyoflhc", "naccel", "pmassb", "pmassc", "ptcutbc",
                             "ycutbc", "i_mix", "mix_type", "istate", "igenmode", "numofevents",
                             "ibcrandom", "i_shower", "ncall", "n_itmx"}) {
      all[name] = name;
    }
    return all;
  }();
  return spellings;
}

struct Token {
  std::string text;
  std::size_t line;

  bool is_mark() const { return text.find_first_of("$&/") == 0; }
};

bool opens_namelist(std::string_view line) {
  return line.size() > 1 && line.find_first_of("$&") == 0 &&
         std::isalpha(static_cast<unsigned char>(line[1])) != 0 &&
         !lower_case(line).starts_with("$id");  // a CVS keyword
}

/// Names, values, "=", and the marks that open and close: $name, &name, $End, /.
std::vector<Token> namelist_tokens(const std::vector<std::string>& lines, std::size_t first) {
  std::vector<Token> tokens;
  for (std::size_t i = first; i < lines.size(); ++i) {
    for (std::string_view word : words_of(lines[i], " \t,;")) {
      while (!word.empty()) {
        const std::size_t length = word.front() == '=' ? 1 : word.find_first_of("=/$&", 1);
        tokens.push_back({std::string(word.substr(0, length)), i + 1});
        word.remove_prefix(tokens.back().text.size());
      }
    }
  }
  return tokens;
}

std::string parameter_named(const Token& name, const std::string& file) {
  const auto found = namelist_spellings().find(lower_case(name.text));
  if (found != namelist_spellings().end()) return found->second;
  std::vector<std::string> names;
  for (const auto& spelling : namelist_spellings()) names.push_back(spelling.first);
  refuse(place(file, name.line), "there is no parameter " + excerpt(name.text) +
                                     "; the nearest is " + nearest_name(name.text, names) +
                                     ". For more settings, use 'bcgen convert'.");
}

/// Reads `name = value` up to the closing mark, and returns what follows it.
std::span<const Token> read_assignments(std::span<const Token> tokens, const std::string& file,
                                        OldCard& card) {
  const auto is_name = [&](std::size_t i) {
    return i + 1 < tokens.size() && tokens[i + 1].text == "=";
  };
  for (std::size_t i = 1; i < tokens.size(); i += 3) {
    const Token& name = tokens[i];
    const bool fraction = name.text.starts_with('/') && parse_number(name.text.substr(1));
    if (name.is_mark() && !fraction) return tokens.subspan(i + 1);
    if (!is_name(i)) {
      refuse(
          place(file, name.line),
          "did not expect " + excerpt(name.text) +
              ". Write name = number, with a decimal point and no unit; a comment starts with !");
    }
    const std::string parameter = parameter_named(name, file);
    if (i + 2 == tokens.size() || tokens[i + 2].is_mark() || is_name(i + 2)) {
      refuse(place(file, name.line) + ": " + name.text, "has no value. Give one, or remove it.");
    }
    card.add(parameter, name.text, tokens[i + 2].text, name.line);
  }
  refuse(place(file, tokens.back().line),
         "the namelist has no end. If the file is whole, add a last line $End.");
}

void translate_collider(OldCard& card) {
  const bool tevatron = card.has("naccel")
                            ? card.option("naccel", 1, 2, "1 is p pbar, 2 is pp") == 1
                            : card.has("energyofteva") && !card.has("energyoflhc");
  const std::string beams = tevatron ? "p pbar" : "pp";
  const char* energy = tevatron ? "energyofteva" : "energyoflhc";
  if (!card.has("naccel")) card.notice("naccel", "is absent; taking " + beams + ".");
  if (!card.has(energy)) {
    const std::string usual = Number::write(tevatron ? 1960 : Beams{}.energy);
    card.notice(energy, "is absent; taking " + usual + " GeV.");
    card.set("beams.energy", usual);
  }
  card.set("beams.type", tevatron ? "ppbar" : "pp");
  card.copy(energy, "beams.energy");
  card.idle({tevatron ? "energyoflhc" : "energyofteva"}, "the beams are " + beams);
}

std::vector<std::string> chosen_states(OldCard& card, bool has_2s_states) {
  if (!card.has("i_mix") || card.option("i_mix", 0, 1, "0 is one state, 1 a mixture") == 0) {
    card.idle({"mix_type"}, "i_mix is not 1");
    const std::string state = card.has("istate") ? numbered_state(card, "istate") : "3P0";
    card.notice("i_mix", "taking the one state " + state + ".");
    return {state};
  }
  card.idle({"istate"}, "i_mix is 1");
  card.assume("mix_type", "1");
  std::vector<std::string> states = numbered_mixture(card, "mix_type", has_2s_states);
  const bool all = card.number("mix_type") == 1;
  const std::string which = has_2s_states ? "ten states, as in BCVEGPY 2.2, which says igenmode: "
                                          : "eight states, since the card does not say igenmode: ";
  card.notice("i_mix", "taking " + (all ? which : "the states ") + joined(states) + ".");
  return states;
}

void translate_namelist(OldCard& card, bool has_2s_states) {
  translate_collider(card);
  const std::vector<std::string> states = chosen_states(card, has_2s_states);
  card.set_list("process.states", states);
  card.copy("pmassb", "model.mb");
  card.copy("pmassc", "model.mc");
  if (find_state(states.back())->own) {
    card.idle({"pmassb", "pmassc"}, "they have quark masses of their own, as in BCVEGPY 2.2",
              " on the 2S states");
  }
  translate_cuts(card, "ptcutbc", "ycutbc");

  if (card.has("igenmode")) {
    const int mode = card.option("igenmode", 1, 4,
                                 "1 is a new grid, 2 refines the stored one, 3 uses it, 4 is none");
    translate_vegas_mode(card, static_cast<VegasMode>(mode), "igenmode");
  }
  translate_vegas_effort(card, "ncall", "n_itmx");
  card.copy("numofevents", "events.count");
  card.copy("ibcrandom", "events.seed");
  if (card.has("i_shower") && card.is_on("i_shower")) card.set("shower.enabled", "true");
}

}  // namespace

bool is_namelist(std::string_view text) {
  for (const std::string& line : uncommented_lines(text)) {
    if (line.starts_with('[')) return false;
    if (opens_namelist(line)) return true;
  }
  return false;
}

Entries namelist_entries(std::string_view text, const std::string& file, Progress& progress) {
  const std::vector<std::string> lines = uncommented_lines(text);
  const std::size_t opening =
      std::find_if(lines.begin(), lines.end(), opens_namelist) - lines.begin();
  const std::vector<Token> tokens = namelist_tokens(lines, opening);
  OldCard card(file, progress);
  const std::span<const Token> after = read_assignments(tokens, file, card);

  // Fortran skips whatever stands outside, and users keep spare settings there.
  const auto skipped = [&](std::size_t line) {
    progress.notice(place(file, line) + ": " + excerpt(lines[line - 1]) +
                    " has no effect, since it is outside the first namelist.");
  };
  for (std::size_t i = 0; i < opening; ++i) {
    if (lines[i].find('=') != std::string::npos) skipped(i + 1);
  }
  std::size_t last_skipped = 0;
  for (const Token& token : after) {
    if (token.text == "=" && token.line != last_skipped) skipped(last_skipped = token.line);
  }

  const bool says_igenmode =
      std::any_of(tokens.begin(), tokens.end() - after.size(),
                  [](auto& token) { return lower_case(token.text) == "igenmode"; });
  translate_namelist(card, says_igenmode);
  return card.entries();
}

}  // namespace bcgen::card

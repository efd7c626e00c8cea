#include "bcgen/card/bcvegpy/old_formats.hpp"

#include <fmt/format.h>

#include <array>

#include "bcgen/card/bcvegpy/old_card.hpp"
#include "bcgen/card/keys.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

/// Table I of Chang, Wang and Wu, hep-ph/0504017.
constexpr std::array totput_order{
    "PMBC",      "PMB",       "PMC",        "FBC",       "PTCUT",     "ETACUT",    "ECM",
    "IBCSTATE",  "IGENERATE", "IVEGASOPEN", "NUMBER",    "NITMX",     "NQ2",       "NPDFU",
    "NEV",       "ISHOWER",   "MSTP(51)",   "IDWTUP",    "MSTU(111)", "PARU(111)", "ISUBONLY",
    "SUBENERGY", "IGRADE",    "INUMEVNT",   "IVEGGRADE", "IQQBAR",    "IQCODE",    "IOUTPDF",
    "IPDFNUM",   "IOCTET",    "COEOCT"};

constexpr std::string_view totput_separators = " \t,;";

/// Also true of a mistyped number, which must not pass for a remark.
bool looks_like_number(std::string_view word) {
  const std::size_t digit = word.find_first_not_of("+-.");
  return parse_number(word) || (digit <= 2 && '0' <= word[digit] && word[digit] <= '9');
}

/// The numbers are one stream. From its first other word on, a line is a remark.
void read_numbers(std::string_view text, const std::string& file, OldCard& card) {
  const std::vector<std::string> lines = uncommented_lines(text);
  std::size_t count = 0;
  std::size_t last_line = 1;
  for (std::size_t line = 1; line <= lines.size(); ++line) {
    for (const std::string_view word : words_of(lines[line - 1], totput_separators)) {
      if (!looks_like_number(word)) break;
      if (count == totput_order.size()) {
        refuse(place(file, line),
               fmt::format("{} is one number more than the {} of a totput.dat, PMBC to COEOCT. "
                           "Write decimals with a point, and start remarks with !",
                           excerpt(word), count));
      }
      card.add(totput_order.at(count), totput_order.at(count), word, line);
      ++count;
      last_line = line;
    }
  }
  if (count == totput_order.size()) return;
  refuse(place(file, last_line),
         fmt::format("a totput.dat has {} numbers, but this ends after {}, where {} is due. Add "
                     "the missing ones; a word, and all after it on its line, counts as a remark.",
                     totput_order.size(), count, totput_order.at(count)));
}

void translate_meson(OldCard& card) {
  const std::string name = single_state(card);
  const StateInfo& state = *find_state(name);
  const Family family = state.term.family();
  card.set("process.states", name);

  require_constituent_mass(card);
  const std::string model = state.own ? key_of_state(name, "") : "model.";
  card.copy("PMB", model + "mb");
  card.copy("PMC", model + "mc");
  card.copy("FBC", model + (family == Family::p_wave ? "r0_prime" : "r0"));
  if (family == Family::octet) {
    card.copy("COEOCT", "model.octet_delta");
  } else {
    card.idle({"COEOCT"}, "IOCTET is 0");
  }
}

void translate_inner_pdf(OldCard& card) {
  card.idle({"IPDFNUM"}, "IOUTPDF is 0");
  const double code = card.number("MSTP(51)");
  if (code != 4 && code != 7) {
    const bool grv = code == 5 || code == 6 || code == 11;
    refuse(card.label("MSTP(51)"),
           fmt::format("Pythia 6's set {} is not here; the nearest is {}. --set pdf.set=NAME then "
                       "chooses any LHAPDF set.",
                       code, grv ? "4 (GRV94L)" : "7 (CTEQ5L)"));
  }
  const int loops = card.option("MSTU(111)", 0, 2, "0 fixes alpha_s, 1 and 2 are its order");
  card.set("pdf.set",
           fmt::format("{}{}", code == 4 ? "grv94l" : "cteq5l", loops == 2 ? "-2loop" : ""));
  if (loops == 0) {
    card.copy("PARU(111)", "scale.alpha_s");
  } else {
    card.idle({"PARU(111)"}, "MSTU(111) is not 0");
  }
}

void translate_events(OldCard& card) {
  card.copy("NEV", "events.count");
  translate_weights(card, "IDWTUP");
  if (card.is_on("INUMEVNT")) card.set("histograms.units", "events");

  const bool full_events = card.is_on("IGENERATE");
  const bool showers = card.is_on("ISHOWER");
  if (full_events || showers) card.set("shower.enabled", "true");
  if (showers && !full_events) card.idle({"IGENERATE"}, "ISHOWER = 1 asks for full events");
  if (full_events && !showers) {
    card.set_list("shower.settings", {"PartonLevel:ISR = off", "PartonLevel:FSR = off",
                                      "PartonLevel:MPI = off", "HadronLevel:all = off"});
    card.notice("ISHOWER",
                "is 0, so the full events have no showers, multiple interactions or "
                "hadronisation.");
  }
}

}  // namespace

bool is_totput(std::string_view text) {
  for (const std::string& line : uncommented_lines(text)) {
    const std::vector<std::string_view> words = words_of(line, totput_separators);
    if (words.empty()) continue;
    if (parse_number(words.front())) return true;
    if (line.starts_with('[') || line.find('=') != std::string::npos) return false;
  }
  return false;
}

Entries totput_entries(std::string_view text, const std::string& file, Progress& progress) {
  OldCard card(file, progress);
  read_numbers(text, file, card);
  translate_meson(card);
  translate_partons(card);
  translate_collision(card, translate_inner_pdf);
  translate_cuts(card, "PTCUT", "ETACUT");
  translate_training(card);
  translate_events(card);
  return card.entries();
}

}  // namespace bcgen::card

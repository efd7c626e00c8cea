#include "bcgen/shower/with_pythia/line_values.hpp"

#include <Pythia8/Pythia.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>
#include <sstream>

#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

/// The earlier name and the later one of settings that have kept their meaning.
constexpr auto renamed_settings = std::to_array<std::array<std::string_view, 2>>({
    {"particledecays:allowphotonradiation", "hadronlevel:qed"},
    {"stringfragmentation:strangejunctions", "stringfragmentation:dostrangejunctions"},
    {"stringfragmentation:strangejuncfactor", "stringfragmentation:enhancestrangejunction"},
    {"beamremnants:reconnectrange", "colourreconnection:range"},
});

/// A value is one letter for each word: a `f`lag, a channel's `m`ode, an `i`nteger, any `n`umber or
/// any `w`ord. The words after '|' may be left out, and '*' stands for any number of integers.
using ValueForm = std::string_view;

template <class Number>
bool is_read_whole(const std::string& word) {
  std::istringstream stream(word);
  Number number{};
  return stream >> number && stream.eof();
}

/// What should stand in the place of this word, or "" if it fits.
std::string_view misfit_of(const std::string& word, char kind) {
  constexpr auto flags =
      std::to_array<std::string_view>({"on", "off", "true", "false", "yes", "no", "ok", "1", "0"});
  const bool is_flag = std::ranges::count(flags, word) > 0;
  switch (kind) {
    case 'f':
      return is_flag ? "" : "on or off";
    case 'm':
      return is_flag || word == "2" || word == "3" ? "" : "on, off, 2 or 3";
    case 'n':
      return is_read_whole<double>(word) ? "" : "a number";
    case 'w':
      return "";
    default:
      return is_read_whole<int>(word) ? "" : "a whole number";
  }
}

void require_form(const PythiaLine& line, std::span<const std::string> words, ValueForm form) {
  constexpr std::string_view remedy =
      "If two lines have run together, part them. A comment starts with '!'.";
  for (const std::string& word : words) {
    if (form.starts_with('|')) form.remove_prefix(1);
    if (form.empty()) {
      line.refuse(fmt::format("Pythia would skip the text after the value, from {} on. {}",
                              excerpt(word), remedy));
    }
    if (const std::string_view wanted = misfit_of(word, form.front()); !wanted.empty()) {
      line.refuse(fmt::format("{} stands where {} belongs. {}", excerpt(word), wanted, remedy));
    }
    if (!form.starts_with('*')) form.remove_prefix(1);
  }
  if (const std::size_t missing = form.find('|'); missing != form.npos && missing > 0) {
    line.refuse("a value is missing. Add it.");
  }
}

ValueForm form_of_property(std::string_view property, bool of_channel) {
  const auto is_among = [&](std::string_view names) {
    return std::ranges::count(words_of(names), property) > 0;
  };
  // A channel has at most eight products.
  if (is_among(of_channel ? "all" : "onechannel addchannel")) return "mnii|iiiiiii";
  if (is_among("products")) return "i|iiiiiii";
  if (is_among("all new")) return "w|wiiinnnnnf";
  if (is_among("name antiname")) return "w|";
  if (is_among("names")) return "ww|";
  if (is_among("onmode")) return "m|";
  if (is_among("spintype chargetype coltype memode")) return "i|";
  if (is_among("m0 mwidth mmin mmax tau0 bratio rescalebr")) return "n|";
  if (is_among("isresonance maydecay taucalc doexternaldecay isvisible doforcewidth varwidth")) {
    return "f|";
  }
  return property.find("if") != property.npos ? "i|*" : "";
}

/// Empty if this Pythia has no such setting.
ValueForm form_of_setting(Pythia8::Settings& settings, const std::string& name) {
  if (settings.isFlag(name)) return "f|";
  if (settings.isMode(name)) return "i|";
  if (settings.isParm(name)) return "n|";
  const bool is_known = settings.isWord(name) || settings.isFVec(name) || settings.isMVec(name) ||
                        settings.isPVec(name) || settings.isWVec(name) || name == "include";
  return is_known ? "|w" : "";
}

std::string name_in_this_pythia(Pythia8::Settings& settings, const PythiaLine& line) {
  // Pythia forgives a double colon.
  const std::string written = lower_case(line.name());
  const std::vector<std::string_view> parts = words_of(written, ":");
  std::string name = joined({parts.begin(), parts.end()}, ":");
  if (!form_of_setting(settings, name).empty()) return name;
  for (const auto& [earlier, later] : renamed_settings) {
    if (name == earlier) return std::string(later);
    if (name == later) return std::string(earlier);
  }
  return name;
}

/// A list in braces is one word.
std::vector<std::string> words_of_value(const PythiaLine& line) {
  const std::string value = lower_case(line.value());
  const std::size_t list_size = value.starts_with('{') ? value.find('}') + 1 : 0;
  std::vector<std::string> words;
  if (list_size > 0) words.push_back(value.substr(0, list_size));
  for (const std::string_view word : words_of(std::string_view(value).substr(list_size), " \t=")) {
    words.emplace_back(word);
  }
  return words;
}

}  // namespace

void read_setting(Pythia8::Pythia& pythia, const PythiaLine& line) {
  const std::string name = name_in_this_pythia(pythia.settings, line);
  const ValueForm form = form_of_setting(pythia.settings, name);
  // CMS's common settings have had it. Pythia now leaves that to SLHA:minMassSM, which they set
  // too.
  if (form.empty() && name == "slha:keepsm") return;
  if (form.empty()) {
    line.refuse(fmt::format("Pythia {:.3f} has no setting {}. Correct the line, or take it out.",
                            PYTHIA_VERSION, excerpt(line.name())));
  }
  if (name == "main:subrun") {
    line.refuse("Pythia would skip the lines of a subrun. Keep only the lines that you want.");
  }
  std::vector<std::string> words = words_of_value(line);
  const bool is_forced = words.size() > 1 && words.front() == "force";
  if (is_forced) words.erase(words.begin());
  const bool is_value = line.value() != "DEFAULT" && line.value() != "?";
  if (is_value) require_form(line, words, form);
  // PdfGrids serves a set in the same way, whichever library a line prefers.
  if (name == "tune:preferlhapdf") return;

  const bool is_read = pythia.readString(name + line.text.substr(line.name().size()), false);
  // Some releases move a number into its range without a word.
  const bool is_number = is_value && (form.starts_with('n') || form.starts_with('i'));
  const auto held = [&] { return form.starts_with('n') ? pythia.parm(name) : pythia.mode(name); };
  if (is_read && (!is_number || parse_number(words.front()) == held())) return;
  line.refuse(name == "include" ? "there is no such file. Correct its path."
                                : "Pythia does not take this value. Give one in the range that "
                                  "its manual has for this setting.");
}

void read_particle_data(Pythia8::Pythia& pythia, const PythiaLine& line) {
  const std::vector<std::string> words = line.words();
  // As in 541:3:bRatio.
  const bool of_channel = words.size() > 2 && is_read_whole<int>(words[1]);
  const std::size_t head = of_channel ? 3 : 2;
  const std::string property = words.size() < head ? "" : words[head - 1];
  const ValueForm form = form_of_property(property, of_channel);
  if (!form.empty()) require_form(line, std::span(words).subspan(head), form);
  if (!form.empty() && pythia.readString(line.text, false)) return;
  if (!pythia.particleData.isParticle(line.code())) {
    line.refuse(fmt::format(
        "Pythia has no particle {0}. Correct the code, or declare it before with {0}:new.",
        words.front()));
  }
  line.refuse("Pythia has no such property or channel of a particle. Correct the line.");
}

}  // namespace bcgen

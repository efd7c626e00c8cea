#include "bcgen/report/tune_note.hpp"

#include <fmt/format.h>

#include "bcgen/histogram/hadron_words.hpp"

namespace bcgen::report {

std::string tune_note(const Setup& setup) {
  const auto& [tune, k_factor] = setup.tuning;
  if (tune != nullptr) {
    return fmt::format(
        "Tune {}, with a K factor of {}: fitted to {} after Pythia's default shower, where the "
        "rate is known to {:.0f}%.",
        tune->name, k_factor, tune->data, 100 * tune->rate_error);
  }
  if (k_factor != 1) return fmt::format("These include a K factor of {}.", k_factor);
  if (!is_like_lhc(setup.beams) || hadron_word(setup.process.states) == "baryon") return "";
  return fmt::format(
      "The LHC's measured Bc rates lie well above the default model; model.tune = \"{}\" is fitted "
      "to them.",
      known_tunes().back().name);
}

}  // namespace bcgen::report

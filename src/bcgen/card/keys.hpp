#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/card/key.hpp"
#include "bcgen/card/settings.hpp"

namespace bcgen::card {

inline constexpr std::string_view state_prefix = "model.states.";

/// "model.states.3S1.mass"
inline std::string key_of_state(std::string_view state, std::string_view key) {
  return std::string(state_prefix).append(state).append(".").append(key);
}
inline constexpr std::string_view histogram_list = "histograms.custom";
inline constexpr std::size_t most_histogram_bins = 10000;
inline constexpr Number quark_mass{0.1, 1000};
inline constexpr Number wave_function = positive(1000);
inline constexpr std::string_view all_singlets = "singlets";

/// Their defaults follow from other keys, from the command or from stored work; see plan/defaults.
inline constexpr std::array open_keys{
    "process.states", "process.initial",        "model.tune",
    "scale.choice",   "scale.alpha_s",          "cuts.before_shower",
    "decay.engine",   "decay.acceptance",       "events.level",
    "output.style",   "process.excited_baryons"};

/// A histogram as a card gives it: with edges, or with a number of bins and their range.
struct HistogramDraft {
  HistogramDefinition definition;
  std::optional<std::uint64_t> bins;
  std::optional<std::vector<double>> range;
  std::optional<std::vector<double>> edges;
};

/// A key that is written only where `applies` holds.
Key unset_unless(const std::function<bool()>& applies, Key key);

/// An upper limit that, until a lower one is read after it, bounds the absolute value.
Key symmetric_limit(const char* name, Range& range, const char* help);

/// The colour-singlet mesons that nature has, from the lightest up.
std::vector<std::string> physical_singlets();

/// `process.states`
Key states_key(std::vector<std::string>& states, const Model& model);

/// Every key with a fixed name. They are read in this order, whatever the card's order.
Keys keys_of(Settings& settings);

/// The one with this name, which may be a state's too.
Key key_named(const std::string& name, Settings& settings);

/// Those of one [model.states.NAME].
Keys keys_of(StateOverrides& state);

/// These and its `shares.NAME`, one for each meson of the model.
Keys all_keys_of(StateOverrides& state, const Model& model);

/// Those of one [[histograms.custom]].
Keys keys_of(HistogramDraft& histogram);

}  // namespace bcgen::card

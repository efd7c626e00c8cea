#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "bcgen/event/histogram_definition.hpp"
#include "bcgen/event/histogram_set.hpp"
#include "bcgen/event/uncertainty.hpp"
#include "bcgen/generator/settings.hpp"

namespace bcgen {

/// The histograms that a card asks for: the standard ones if they are on, then its own.
std::vector<HistogramDefinition> card_histograms(const Settings& settings);

/// What a run fills, still empty: `card_histograms`, then the meson's pT and rapidity in fine
/// bins that suit the cuts, for the report.
HistogramSet run_histograms(const Settings& settings, std::size_t variations);

/// How many histograms at the end of `run_histograms` serve the report alone.
inline constexpr std::size_t report_histogram_count = 2;

/// The filled `run_histograms` of a card, read in the units that the card asks for.
struct CardHistograms {
  const Settings& settings;
  const HistogramSet& set;
  const Uncertainty& uncertainty;

  /// The number of `card_histograms`.
  std::size_t size() const;
  bool in_events() const { return settings.histograms.units == HistogramUnits::events; }
  /// In pb, or in events.
  Histogram get(std::size_t index, std::optional<std::size_t> state = {}) const;
  /// All states together, which is the empty value, then each alone.
  std::vector<std::optional<std::size_t>> selections() const;
};

}  // namespace bcgen

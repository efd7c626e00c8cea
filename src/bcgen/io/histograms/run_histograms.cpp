#include "bcgen/io/histograms/run_histograms.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace bcgen {
namespace {

/// No state is lighter than this, in GeV.
double least_mass(const Settings& settings) {
  double least = unlimited;
  for (const std::string& name : settings.process.states) {
    const State state = resolve_state(settings.model, name);
    least = std::min({least, state.mass, state.mb + state.mc});
  }
  return least;
}

/// Equal bins that start at `range.low`, as many as `bins`, unless the range is empty.
std::vector<double> edges_over(Range range, std::size_t bins) {
  const double least_width = 1e-9 * std::max(1.0, std::abs(range.low));
  return equal_edges(bins, range.low, std::max(range.high, range.low + least_width));
}

std::vector<double> pt_edges(const Settings& settings) {
  // The spectrum falls as pT^-5 or faster, so hardly an event lies beyond, unless it is biased.
  const Range& cut = settings.cuts.pt;
  const bool flat = settings.events.bias_power > 0 || settings.beams.type == BeamType::partons;
  const double reach = (flat ? 2.5 : 1) * std::max(200.0, 8 * cut.low);
  const double limit = std::min(cut.high, settings.beams.energy / 2);
  const bool open = limit > cut.low + reach && settings.beams.type != BeamType::partons;
  return edges_over({cut.low, open ? cut.low + reach : limit}, open ? 400 : 200);
}

std::vector<double> rapidity_edges(const Settings& settings) {
  // mT cosh y < energy / 2, and y lies between 0 and eta.
  const Cuts& cuts = settings.cuts;
  const double mt = std::hypot(least_mass(settings), cuts.pt.low);
  const double limit = std::acosh(std::max(1.0, settings.beams.energy / (2 * mt)));
  const double reach = std::ceil(2 * limit) / 2;
  const double low = std::max({-reach, cuts.rapidity.low, std::min(0.0, cuts.pseudorapidity.low)});
  const double high =
      std::min({reach, cuts.rapidity.high, std::max(0.0, cuts.pseudorapidity.high)});
  return edges_over({low, high}, 60);
}

}  // namespace

std::vector<HistogramDefinition> card_histograms(const Settings& settings) {
  std::vector<HistogramDefinition> all;
  if (settings.histograms.standard) {
    all = standard_histograms(settings.beams.type == BeamType::partons);
  }
  all.insert(all.end(), settings.histograms.custom.begin(), settings.histograms.custom.end());
  return all;
}

HistogramSet run_histograms(const Settings& settings, std::size_t variations) {
  std::vector<HistogramDefinition> all = card_histograms(settings);
  all.push_back({"report/pt", "pt", pt_edges(settings)});
  all.push_back({"report/y", "y", rapidity_edges(settings)});
  return {std::move(all), settings.process.states.size(), variations};
}

std::size_t CardHistograms::size() const {
  return set.definitions().size() - report_histogram_count;
}

Histogram CardHistograms::get(std::size_t index, std::optional<std::size_t> state) const {
  return in_events() ? set.event_counts(index, state) : set.cross_sections(index, state);
}

std::vector<std::optional<std::size_t>> CardHistograms::selections() const {
  std::vector<std::optional<std::size_t>> all(1);
  for (std::size_t i = 0; i < settings.process.states.size(); ++i) all.emplace_back(i);
  return all;
}

}  // namespace bcgen

#include <fmt/format.h>

#include <utility>

#include "bcgen/histogram/histogram_quantity.hpp"
#include "bcgen/report/figures.hpp"
#include "bcgen/report/markup.hpp"
#include "bcgen/report/rebinning.hpp"
#include "bcgen/report/state_look.hpp"

namespace bcgen::report {
namespace {

/// The peaks are hardly wider than a bin, so they are bars, with the states stacked.
Panel stacked_peaks(const FinishedRun& run, std::size_t index) {
  const std::vector<double>& edges = run.histograms.definitions()[index].edges;
  Panel panel{fmt::format("σ  [pb / {} MeV]", number(1000 * (edges[1] - edges[0]), 2)),
              Panel::Scale::logarithmic, 260};
  std::vector<double> stack(edges.size() - 1);
  for (std::size_t state = run.plan.states.size(); state-- > 0;) {
    const Histogram histogram = run.histograms.cross_sections(index, state);
    Series series = series_of(run.setup.process.states, state);
    series.style = Series::Style::bars;
    for (std::size_t bin = 0; bin < stack.size(); ++bin) {
      if (histogram.bins[bin].weight <= 0) continue;
      const double below = stack[bin], top = stack[bin] += histogram.bins[bin].weight;
      series.points.push_back({{edges[bin], edges[bin + 1]}, top, {below, top}});
    }
    if (!series.points.empty()) panel.series.insert(panel.series.begin(), std::move(series));
  }
  return panel;
}

/// Then it says no more than the mass difference in the decay chain does.
bool is_single_spike(const Histogram& histogram) {
  const auto [first, end] = filled_bins(histogram);
  return end - first <= 2;
}

}  // namespace

std::vector<Figure> mass_difference_figures(const FinishedRun& run) {
  std::vector<Figure> figures;
  for (const std::size_t index : run.plan.places_of(mass_difference_histogram)) {
    const HistogramDefinition& definition = run.histograms.definitions()[index];
    const HistogramQuantity& quantity = *find_histogram_quantity(definition.quantity);
    const Histogram total = run.histograms.cross_sections(index);
    const double inside = total.integral().weight;
    if (inside == 0 || is_single_spike(total)) continue;
    figures.push_back(
        {{quantity.name == "delta_m_photon" ? "With a photon" : "With two pions",
          fmt::format("{}  [GeV]", quantity.symbol),
          {definition.edges.front(), definition.edges.back()},
          {stacked_peaks(run, index)}},
         fmt::format("{}, stacked by the state that the collision made. {} of the events enter.",
                     quantity.description, percent(inside / run.cross_sections.total.value))});
  }
  return figures;
}

}  // namespace bcgen::report

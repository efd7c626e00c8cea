#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "bcgen/histogram/hadron_words.hpp"
#include "bcgen/report/figures.hpp"
#include "bcgen/report/labels.hpp"

namespace bcgen::report {

std::vector<Figure> efficiency_figures(const FinishedRun& run) {
  if (run.cut_costs == nullptr) return {};
  std::vector<Figure> figures;
  const auto add = [&](const std::vector<CutCosts::Bin>& bins, std::string_view quantity,
                       std::string axis, std::string_view other) {
    const auto loses_nothing = [](const CutCosts::Bin& bin) { return bin.efficiency.value == 1; };
    if (bins.size() < 2 || std::ranges::all_of(bins, loses_nothing)) return;
    Series series{"", accent_colour, Series::Style::steps};
    for (const auto& [range, efficiency] : bins) {
      const double value = 100 * efficiency.value, error = 100 * efficiency.error;
      series.points.push_back({range, value, {value - error, std::min(value + error, 100.0)}});
    }
    figures.push_back(
        {{fmt::format("Efficiency against {}", quantity),
          std::move(axis),
          {bins.front().range.low, bins.back().range.high},
          {{"efficiency  [%]", Panel::Scale::from_zero, 220, {std::move(series)}}}},
         fmt::format(
             "What passes all the cuts, as a share of {}, in each bin and at any {}. The {} "
             "is the one that the collision made{}. Error bars are statistical.",
             whole_before_cuts(run.setup), other, hadron_word(run.setup.process.states),
             run.showered ? ", after the shower" : "")});
  };
  add(run.cut_costs->by_pt, "transverse momentum", "p_{T}  [GeV]", "rapidity");
  add(run.cut_costs->by_rapidity, "rapidity", "y", "p_{T}");
  return figures;
}

}  // namespace bcgen::report

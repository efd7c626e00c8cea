#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "bcgen/report/figures.hpp"
#include "bcgen/report/markup.hpp"

namespace bcgen::report {
namespace {

Series::Point exact_point(Range x, double value) { return {x, value, {value, value}}; }

Figure training_figure(const TrainingHistory& history, const CrossSections& result) {
  const std::size_t count = history.iterations.size();
  Series estimates{"", accent_colour, Series::Style::dots};
  Series efficiencies{"", accent_colour, Series::Style::bars};
  std::vector<Tick> ticks;
  double points = 0;
  for (std::size_t n = 1; n <= count; ++n) {
    const TrainingHistory::Iteration& iteration = history.iterations[n - 1];
    const auto [value, error] = iteration.cross_section;
    const Range x{n - 0.5, n + 0.5};
    estimates.points.push_back({x, value, {value - error, value + error}});
    efficiencies.points.push_back(exact_point(x, 100 * iteration.efficiency));
    if (n % (1 + count / 16) == 0) ticks.push_back({static_cast<double>(n), number(n)});
    points += iteration.points;
  }

  Panel upper{"σ  [pb]", Panel::Scale::linear, 170, {estimates}};
  std::string caption = fmt::format("{} iteration{} with {} points in all.", count,
                                    count == 1 ? "" : "s", whole_number(points));
  if (result.training.size() == 1) {
    upper.guides.push_back({"", (result.decay ? result.decay->before_cuts : result.total).value});
    caption += " The dashed line is the result from the frozen grid";
    caption += result.decay ? ", before the cuts on the decay products." : ".";
  }
  std::string title = history.subprocess;
  if (const std::size_t arrow = title.find("->"); arrow != std::string::npos) {
    title.replace(arrow, 2, "→");
  }
  return {{title,
           "iteration",
           {0.5, count + 0.5},
           {upper, {"efficiency  [%]", Panel::Scale::from_zero, 100, {efficiencies}}},
           ticks},
          caption};
}

Figure weight_distribution(const UnweightingTally& tally) {
  constexpr double width = UnweightingTally::weight_bin_width;
  Series below{"below the cap", accent_colour, Series::Style::bars};
  Series above{"above the cap", warning_colour, Series::Style::bars};
  double end = 1.5;
  for (std::size_t i = 0; i < tally.weights.size(); ++i) {
    if (tally.weights[i] == 0) continue;
    const Range x{i * width, (i + 1) * width};
    const double share = static_cast<double>(tally.weights[i]) / tally.trials;
    ((i + 0.5) * width < 1 ? below : above).points.push_back(exact_point(x, share));
    end = std::max(end, x.high);
  }
  return {
      {"Weight distribution",
       "weight / cap",
       {0, end},
       {{"share of the trials", Panel::Scale::logarithmic, 240, {above, below}, {{"", 1, true}}}}},
      fmt::format("{} trials. The largest weight is {} times the cap{}.",
                  whole_number(tally.trials), number(tally.largest_weight, 3),
                  tally.weights.back() == 0 ? "" : "; the last bin takes all beyond it")};
}

Figure excess_by_pt(const UnweightingTally& tally, const EventOptions& events) {
  constexpr const auto& edges = UnweightingTally::pt_edges;
  Series excess{"weight above the cap", warning_colour, Series::Style::bars};
  std::vector<Tick> ticks;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (tally.weight_by_pt[i] <= 0) continue;
    const double place = ticks.size();
    const double share = tally.excess_by_pt[i] / tally.weight_by_pt[i];
    excess.points.push_back(exact_point({place - 0.35, place + 0.35}, 100 * share));
    ticks.push_back({place, i + 1 < edges.size() ? fmt::format("{}–{}", edges[i], edges[i + 1])
                                                 : fmt::format("> {}", edges[i])});
  }
  return {
      {"Excess by transverse momentum",
       "p_{T}  [GeV]",
       {-0.5, std::max<double>(ticks.size(), 1) - 0.5},
       {{"excess  [%]", Panel::Scale::from_zero, 240, {excess}, {{"", 100 * events.max_excess}}}},
       ticks},
      fmt::format(
          "The share of the weight in each range that lies above the cap: {} in all, "
          "where the card allows {} (dashed). {}",
          percent(tally.excess(), 2), percent(events.max_excess, 2),
          events.are_capped() ? "The events lack that share." : "The events' weights keep it.")};
}

}  // namespace

std::vector<Figure> convergence_figures(const FinishedRun& run) {
  std::vector<Figure> figures;
  for (const TrainingHistory& history : run.cross_sections.training) {
    if (!history.iterations.empty()) {
      figures.push_back(training_figure(history, run.cross_sections));
    }
  }
  if (figures.size() == 1) {
    // Its two panels fill the page better side by side.
    Figure& first = figures.front();
    for (Panel& panel : first.plot.panels) panel.height = 240;
    Figure second{first.plot, "The unweighting efficiency that each iteration's grid would give."};
    second.plot.panels.erase(second.plot.panels.begin());
    first.plot.panels.pop_back();
    figures.push_back(std::move(second));
  }
  return figures;
}

std::vector<Figure> weight_figures(const FinishedRun& run) {
  if (run.tally.trials == 0) return {};
  if (run.tally.excess() == 0) return {weight_distribution(run.tally)};
  return {weight_distribution(run.tally), excess_by_pt(run.tally, run.setup.events)};
}

}  // namespace bcgen::report

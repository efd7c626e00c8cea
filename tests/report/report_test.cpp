#include <gmock/gmock.h>

#include <algorithm>

#include "bcgen/histogram/histogram_set.hpp"
#include "bcgen/report/markup.hpp"
#include "bcgen/report/plot_axis.hpp"
#include "bcgen/report/rebinning.hpp"
#include "histogram/toy_events.hpp"
#include "plan/plans.hpp"

namespace bcgen::report {
namespace {

std::vector<std::string> tick_labels(Range range, bool logarithmic) {
  std::vector<std::string> labels;
  for (const Tick& tick : PlotAxis{range, logarithmic, 0, 300}.ticks(50)) {
    if (!tick.label.empty()) labels.push_back(tick.label);
  }
  return labels;
}

TEST(ReportMarkup, NumbersShowTheDigitsThatMatter) {
  EXPECT_EQ(with_error({251.6049, 0.3012}), "251.60 ± 0.30");
  EXPECT_EQ(with_error({0, 0}), "0 ± 0");
  EXPECT_EQ(whole_number(12345678), "12\u202F345\u202F678");
  EXPECT_EQ(number(-2.5e-7), "−2.5×10^{−7}");
  EXPECT_EQ(number(12345, 3), "12300");
  EXPECT_EQ(relative_band({7, 14.5}, 10), "+45% −30%");
}

TEST(ReportMarkup, AFormulaEscapesAllButItsScripts) {
  EXPECT_EQ(html_formula("p_{T} < 5^{<} _{"), "p<sub>T</sub> &#60; 5<sup>&#60;</sup> _{");
}

TEST(ReportAxis, LabelsAreRoundAndDistinct) {
  using testing::ElementsAre;
  EXPECT_THAT(tick_labels({-2.5, 2.5}, false), ElementsAre("−2", "−1", "0", "1", "2"));
  EXPECT_THAT(tick_labels({1000, 1000.0025}, false),
              ElementsAre("1000", "1000.0005", "1000.001", "1000.0015", "1000.002", "1000.0025"));
  EXPECT_THAT(tick_labels({3, 40}, true), ElementsAre("5", "10", "20"));
  EXPECT_THAT(tick_labels({2e-8, 20}, true), ElementsAre("10^{−6}", "10^{−4}", "10^{−2}", "1"));
}

HistogramSet histograms_of(const Settings& settings) {
  const HistogramPlan plan = plan_histograms(settings.histograms, resolve(settings));
  return {plan.all(), plan.states.size(), 0};
}

TEST(ReportBins, FollowTheCuts) {
  Settings settings;
  settings.cuts = {.pt = {100, 150}, .rapidity = {2, 4.5}};
  settings.histograms.standard = false;
  const HistogramSet set = histograms_of(settings);
  ASSERT_EQ(set.definitions().size(), 2);
  const auto range = [&](std::size_t index) {
    return Range{set.definitions()[index].edges.front(), set.definitions()[index].edges.back()};
  };
  EXPECT_EQ(range(0), settings.cuts.pt);
  EXPECT_EQ(range(1), settings.cuts.rapidity);
}

TEST(ReportBins, GrowFinerWithMoreEventsAndLoseNone) {
  Settings settings;
  settings.histograms.standard = false;
  for (const auto choose : {widening_edges, even_edges}) {
    std::size_t fewer_edges = 1;
    for (const std::size_t count : {1, 300, 20000}) {
      HistogramSet set = histograms_of(settings);
      set.fill(toy_events(count, 2, 0));
      const Histogram fine = set.cross_sections(choose == even_edges ? 1 : 0);
      const Histogram shown = rebinned(fine, choose(fine));
      EXPECT_TRUE(std::ranges::is_sorted(shown.edges));
      EXPECT_GT(shown.edges.size(), fewer_edges);
      EXPECT_GT(shown.integral().entries, 0.99 * count);
      EXPECT_EQ(shown.underflow.entries + shown.integral().entries + shown.overflow.entries, count);
      fewer_edges = shown.edges.size();
    }
  }
}

TEST(ReportBins, BeginAndEndWhereTheEventsDo) {
  Histogram fine{equal_edges(60, 0, 60), std::vector<HistogramBin>(60)};
  for (std::size_t bin = 36; bin < 50; ++bin) fine.bins[bin] = {1000, 1000, 1000};
  for (const auto choose : {widening_edges, even_edges}) {
    const Histogram shown = rebinned(fine, choose(fine));
    EXPECT_EQ(shown.edges.front(), 36);
    EXPECT_EQ(shown.edges.back(), 50);
    EXPECT_EQ(shown.integral().entries, 14000);
  }
}

}  // namespace
}  // namespace bcgen::report

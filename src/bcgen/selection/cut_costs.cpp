#include "bcgen/selection/cut_costs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace bcgen {
namespace {

/// R = sum(w a) / sum(w b), whose variance is sum(w^2 (a - R b)^2) / sum(w b)^2.
class WeightedShare {
 public:
  void add(double weight, double part, double whole = 1) {
    const double a = weight * part, b = weight * whole;
    a_ += a;
    b_ += b;
    aa_ += a * a;
    ab_ += a * b;
    bb_ += b * b;
    weights_ += weight * b;
  }

  /// The error is at least the share of one decay, so that "none" and "all" have one too.
  Estimate estimate() const {
    if (!(b_ > 0)) return {0, 1};
    const double share = a_ / b_;
    const double variance = std::max(aa_ - 2 * share * ab_ + share * share * bb_, 0.0);
    return {share, std::max(std::sqrt(variance), weights_ / b_ / TestedHadron::decays) / b_};
  }

 private:
  double a_ = 0, b_ = 0, aa_ = 0, ab_ = 0, bb_ = 0, weights_ = 0;
};

/// So many in a bin give a fair estimate of its error.
constexpr std::size_t fewest_hadrons = 30;

using HadronQuantity = double TestedHadron::*;

/// About 16 equal bins over `range`, with a power of two for a width. Those that have too few
/// hadrons are joined.
std::vector<CutCosts::Bin> efficiency_against(std::span<const TestedHadron> hadrons,
                                              HadronQuantity quantity, Range range) {
  constexpr double bins = 16;
  if (!(range.high > range.low)) return {};
  const double width = std::exp2(std::round(std::log2((range.high - range.low) / bins)));
  const auto [least, greatest] = std::ranges::minmax_element(hadrons, {}, quantity);
  const double first = std::floor(range.low / width), last = std::floor(range.high / width);

  std::vector<CutCosts::Bin> curve;
  WeightedShare share;
  std::size_t count = 0;
  double low = std::max(first * width, (*least).*quantity);
  for (int step = 0; step <= last - first; ++step) {
    for (const TestedHadron& hadron : hadrons) {
      if (std::floor(hadron.*quantity / width) != first + step) continue;
      share.add(hadron.weight, hadron.passes_all);
      ++count;
    }
    if (count < fewest_hadrons) continue;
    const double high = std::min((first + step + 1) * width, (*greatest).*quantity);
    curve.push_back({{low, high}, share.estimate()});
    share = {};
    count = 0;
    low = high;
  }
  return curve;
}

/// From the softest hadron to where they grow rare.
Range pt_range_of(std::span<const TestedHadron> hadrons) {
  std::vector<double> pts(hadrons.size());
  std::ranges::transform(hadrons, pts.begin(), &TestedHadron::pt);
  std::ranges::sort(pts);
  return {pts.front(), pts[pts.size() - std::min(pts.size(), fewest_hadrons)]};
}

/// Where decays pass, with a margin that shows the efficiency fall to nothing.
Range rapidity_range_of(std::span<const TestedHadron> hadrons) {
  Range range{unlimited, -unlimited};
  for (const TestedHadron& hadron : hadrons) {
    if (hadron.passes_all == 0) continue;
    range = {std::min(range.low, hadron.rapidity), std::max(range.high, hadron.rapidity)};
  }
  const double margin = (range.high - range.low) / 12;
  return {range.low - margin, range.high + margin};
}

}  // namespace

std::string CutCosts::key_of(const ProductCut& cut) {
  const ProductSelection& selection = cut.selection;
  std::string key = fmt::format("{} {} {} {} {} {} {}", selection.codes, selection.parents,
                                selection.other_parents, selection.takes_main_table, cut.decaying,
                                static_cast<int>(cut.pick), cut.at_least.value_or(0));
  for (const auto& [name, range] : cut.ranges()) {
    key += fmt::format(", {} {} {}", name, range.low + 0.0, range.high + 0.0);
  }
  return key;
}

CutCosts cut_costs_of(std::span<const TestedHadron> hadrons, std::span<const ProductCut> cuts) {
  CutCosts costs{.hadrons = hadrons.size()};
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    WeightedShare alone, last;
    for (const TestedHadron& hadron : hadrons) {
      alone.add(hadron.weight, hadron.passes_cut[i]);
      last.add(hadron.weight, hadron.passes_all, hadron.passes_others[i]);
    }
    costs.cuts[CutCosts::key_of(cuts[i])] = {alone.estimate(), last.estimate()};
  }
  WeightedShare together;
  for (const TestedHadron& hadron : hadrons) together.add(hadron.weight, hadron.passes_all);
  costs.together = together.estimate();
  if (costs.together.value == 0) return costs;
  costs.by_pt = efficiency_against(hadrons, &TestedHadron::pt, pt_range_of(hadrons));
  costs.by_rapidity =
      efficiency_against(hadrons, &TestedHadron::rapidity, rapidity_range_of(hadrons));
  return costs;
}

}  // namespace bcgen

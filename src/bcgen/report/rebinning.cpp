#include "bcgen/report/rebinning.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bcgen::report {
namespace {

/// How many bins so many events can fill.
double affordable_bins(double entries) { return std::clamp(1.5 * std::cbrt(entries), 4.0, 120.0); }

}  // namespace

std::pair<std::size_t, std::size_t> filled_bins(const Histogram& histogram) {
  const std::vector<HistogramBin>& bins = histogram.bins;
  const auto is_filled = [](const HistogramBin& bin) { return bin.entries > 0; };
  const auto first = std::ranges::find_if(bins, is_filled);
  if (first == bins.end()) return {0, bins.size()};
  return {first - bins.begin(), bins.rend() - std::find_if(bins.rbegin(), bins.rend(), is_filled)};
}

KeptEdges all_edges(const Histogram& histogram) {
  KeptEdges kept(histogram.edges.size());
  std::iota(kept.begin(), kept.end(), 0);
  return kept;
}

KeptEdges even_edges(const Histogram& histogram) {
  const std::size_t bins = histogram.bins.size();
  // Weighted events count as the number of equal ones that would give the same error.
  const HistogramBin all = histogram.integral();
  const double most = affordable_bins(all.entries == 0 ? 0 : std::pow(all.weight / all.error(), 2));
  const auto [first, end] = filled_bins(histogram);
  std::size_t width = 1;
  while (bins % width != 0 || end - first > most * width) ++width;
  KeptEdges kept{first / width * width};
  while (kept.back() < end) kept.push_back(kept.back() + width);
  return kept;
}

KeptEdges widening_edges(const Histogram& histogram) {
  const std::size_t bins = histogram.bins.size();
  std::vector<double> below(1);  // the entries below each edge
  for (const HistogramBin& bin : histogram.bins) below.push_back(below.back() + bin.entries);
  const double entries = below.back();
  if (entries == 0) return {0, bins};
  const auto edge_holding = [&](double count) -> std::size_t {
    return std::ranges::lower_bound(below, count) - below.begin();
  };

  // A few stragglers would stretch the axis.
  const std::size_t end = edge_holding(entries - std::min(12.0, std::floor(entries / 200)));
  const std::size_t median = edge_holding(entries / 2);
  const double wanted = std::min(entries / 10, 30.0);
  const std::size_t first = filled_bins(histogram).first;
  std::size_t width = std::ceil((edge_holding(0.99 * entries) - first) / affordable_bins(entries));
  const std::size_t widest = std::max(width, end / 8);

  KeptEdges kept{first};
  while (kept.back() < end) {
    const std::size_t from = kept.back();
    // Past the median a bin is at least a twelfth as wide as its distance from there.
    if (from > median) width = std::clamp((from - median) / 12, width, widest);
    const auto content = [&] { return below[std::min(from + width, bins)] - below[from]; };
    while (from >= median && width < widest && content() < wanted) ++width;
    kept.push_back(std::min(from + width, bins));
  }
  return kept;
}

KeptEdges thinned(const KeptEdges& kept, double share) {
  const std::size_t stride = kept.size() < 16 || share > 0.1 ? 1 : share > 0.02 ? 2 : 4;
  KeptEdges fewer;
  for (std::size_t i = 0; i + 1 < kept.size(); i += stride) fewer.push_back(kept[i]);
  fewer.push_back(kept.back());
  return fewer;
}

Histogram rebinned(const Histogram& histogram, const KeptEdges& kept) {
  Histogram result{
      {}, std::vector<HistogramBin>(kept.size() - 1), histogram.underflow, histogram.overflow};
  for (const std::size_t edge : kept) result.edges.push_back(histogram.edges[edge]);
  for (std::size_t i = 0; i < histogram.bins.size(); ++i) {
    if (i < kept.front()) {
      result.underflow += histogram.bins[i];
      continue;
    }
    const std::size_t bin = std::ranges::upper_bound(kept, i) - kept.begin() - 1;
    (bin < result.bins.size() ? result.bins[bin] : result.overflow) += histogram.bins[i];
  }
  return result;
}

}  // namespace bcgen::report

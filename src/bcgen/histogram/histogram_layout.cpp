#include "bcgen/histogram/histogram_layout.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <set>
#include <string>
#include <utility>

#include "bcgen/error.hpp"
#include "bcgen/histogram/bin_search.hpp"

namespace bcgen {
namespace {

HistogramAxis axis_of(const HistogramDefinition& definition) {
  const std::string prefix = "histogram " + definition.name + ": ";
  const HistogramQuantity* quantity = find_histogram_quantity(definition.quantity);
  if (quantity == nullptr) {
    throw InputError(prefix + "there is no quantity \"" + definition.quantity +
                     "\"; take one from docs/histograms.md");
  }
  const std::vector<double>& edges = definition.edges;
  if (edges.size() < 2 || !std::ranges::all_of(edges, [](double e) { return std::isfinite(e); }) ||
      std::ranges::adjacent_find(edges, std::greater_equal{}) != edges.end()) {
    throw InputError(prefix + "the edges make no bins; give two or more, finite and rising");
  }
  return {*quantity, edges, definition.products, definition.pick};
}

/// A table whose limits are still being gathered.
struct TableDraft {
  std::size_t bins;
  std::vector<HistogramCut> cuts;
  std::string_view sliced;  ///< empty until a histogram with one cut joins
  std::set<double> limits;

  bool takes(std::size_t axis, const std::vector<HistogramCut>& wanted) const {
    if (axis != bins) return false;
    if (wanted.size() > 1 || !cuts.empty()) return wanted == cuts;
    return wanted.empty() || sliced.empty() || sliced == wanted.front().quantity;
  }

  /// The slice that begins at `limit`.
  std::size_t slice_from(double limit) const {
    if (limit == unlimited) return limits.size() + 1;
    return std::distance(limits.begin(), limits.upper_bound(limit));
  }
};

}  // namespace

HistogramAxis::HistogramAxis(const HistogramQuantity& quantity, std::vector<double> edges,
                             ProductSelection products, ProductPick pick)
    : quantity_(&quantity), edges_(std::move(edges)), products_(std::move(products)), pick_(pick) {
  if (edges_.size() < 2) return;
  const double width = (edges_.back() - edges_.front()) / (edges_.size() - 1);
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    if (!(std::abs(edges_[i] - edges_.front() - i * width) < 0.01 * width)) return;
  }
  if (std::isfinite(1 / width)) inverse_width_ = 1 / width;
}

std::vector<std::uint32_t> HistogramAxis::bins_of(std::span<const double> values) const {
  constexpr std::size_t few_edges = 24;
  const InstructionSet set = default_instruction_set();
  std::vector<std::uint32_t> bins(values.size());
  if (inverse_width_ > 0) {
    dispatch(set, [&](auto simd) { find_among_equal(simd, edges_, inverse_width_, values, bins); });
  } else if (edges_.size() <= few_edges) {
    dispatch(set, [&](auto simd) { find_among_few(simd, edges_, values, bins); });
  } else {
    std::ranges::transform(values, bins.begin(), [&](double value) {
      return std::ranges::upper_bound(edges_, value) - edges_.begin();
    });
  }
  return bins;
}

HistogramLayout::HistogramLayout(std::vector<HistogramDefinition> histograms)
    : definitions(std::move(histograms)) {
  const auto place_of = [&](const HistogramAxis& axis) -> std::size_t {
    if (std::ranges::find(axes, axis) == axes.end()) axes.push_back(axis);
    return std::ranges::find(axes, axis) - axes.begin();
  };

  std::vector<TableDraft> drafts;
  std::vector<std::pair<std::size_t, Range>> wanted;  // each definition's draft and slices
  for (const HistogramDefinition& definition : definitions) {
    const std::size_t axis = place_of(axis_of(definition));
    const std::vector<HistogramCut> cuts = active_cuts(definition);
    auto draft =
        std::ranges::find_if(drafts, [&](const TableDraft& d) { return d.takes(axis, cuts); });
    if (draft == drafts.end()) draft = drafts.insert(draft, TableDraft{axis});
    Range range;
    if (cuts.size() == 1) {
      draft->sliced = cuts.front().quantity;
      range = cuts.front().range;
      if (std::isfinite(range.low)) draft->limits.insert(range.low);
      if (std::isfinite(range.high)) draft->limits.insert(range.high);
    } else {
      draft->cuts = cuts;
    }
    wanted.emplace_back(draft - drafts.begin(), range);
  }

  for (const TableDraft& draft : drafts) {
    const HistogramQuantity* sliced =
        find_histogram_quantity(draft.sliced.empty() ? "pt" : draft.sliced);
    const std::size_t slices = place_of({*sliced, {draft.limits.begin(), draft.limits.end()}});
    tables.push_back({draft.bins, slices, cells, draft.cuts});
    cells += axes[draft.bins].size() * (draft.cuts.empty() ? axes[slices].size() : 2);
  }
  for (const auto& [table, range] : wanted) {
    const TableDraft& draft = drafts[table];
    slices_of.push_back({table, draft.slice_from(range.low), draft.slice_from(range.high)});
  }
}

}  // namespace bcgen

#include "bcgen/histogram/histogram_set.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "bcgen/error.hpp"
#include "bcgen/histogram/histogram_layout.hpp"
#include "bcgen/histogram/histogram_quantity.hpp"

namespace bcgen {
namespace {

constexpr std::size_t largest_reserve = std::size_t{1} << 23;

/// The quantities of some events, each worked out once.
class QuantityColumns {
 public:
  explicit QuantityColumns(std::span<const Event> events) : events_(events) {}

  const std::vector<double>& of(std::string_view name) {
    std::vector<double>& values = columns_[name];
    if (!values.empty()) return values;
    const HistogramQuantity& quantity = *find_histogram_quantity(name);
    if (quantity.evaluate != nullptr) return values = quantity.evaluate(events_);
    values = of(quantity.absolute_of);
    for (double& value : values) value = std::abs(value);
    return values;
  }

  const std::vector<double>& of(const HistogramAxis& axis) {
    if (axis.products().names.empty()) return of(axis.quantity().name);
    std::vector<double>& values = of_products_[&axis];
    if (!values.empty()) return values;
    return values = values_for_products(axis.quantity(), axis.products(), axis.pick(), events_);
  }

 private:
  std::span<const Event> events_;
  std::map<const HistogramAxis*, std::vector<double>> of_products_;
  std::map<std::string_view, std::vector<double>> columns_;
};

/// Pairs are the compiler's cue for vector instructions.
inline void add_numbers(double* __restrict to, const double* __restrict from, std::size_t count) {
  for (; count >= 2; count -= 2, to += 2, from += 2) {
    to[0] += from[0];
    to[1] += from[1];
  }
  if (count == 1) *to += *from;
}

HistogramEntries::Part part_of(std::span<const Event> events, const HistogramLayout& layout) {
  const std::size_t count = events.size();
  HistogramEntries::Part part{.weights = std::vector<double>(count),
                              .cells = std::vector<std::uint32_t>(layout.tables.size() * count)};
  part.variations.reserve(count * events.front().variations.size());
  part.values.reserve(part.cells.size());
  std::vector<std::uint32_t> state_cell(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Event& event = events[i];
    state_cell[i] = event.state * layout.cells;
    part.weights[i] = event.weight;
    part.variations.insert(part.variations.end(), event.variations.begin(), event.variations.end());
  }

  QuantityColumns columns(events);
  std::vector<std::vector<std::uint32_t>> bins;
  bins.reserve(layout.axes.size());
  for (const HistogramAxis& axis : layout.axes) bins.push_back(axis.bins_of(columns.of(axis)));

  std::uint32_t* cell = part.cells.data();
  for (const HistogramLayout::Table& table : layout.tables) {
    // The slice gives way to the cell.
    std::ranges::copy(bins[table.slices], cell);
    for (const auto& [quantity, range] : table.cuts) {
      const std::vector<double>& values = columns.of(quantity);
      for (std::size_t i = 0; i < count; ++i) {
        if (values[i] < range.low || values[i] >= range.high) cell[i] = 1;
      }
    }
    const std::uint32_t first_cell = table.first_cell, slice_size = layout.axes[table.bins].size();
    const std::uint32_t* bin = bins[table.bins].data();
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      cell[i] = state_cell[i] + first_cell + cell[i] * slice_size + bin[i];
    }
    cell += count;
    const std::vector<double>& values = columns.of(layout.axes[table.bins]);
    part.values.insert(part.values.end(), values.begin(), values.end());
  }
  return part;
}

}  // namespace

HistogramSet::HistogramSet(std::vector<HistogramDefinition> definitions, std::size_t states,
                           std::size_t variations)
    : layout_(std::make_shared<HistogramLayout>(std::move(definitions))),
      states_(states),
      row_size_(moments + variations),
      weight_sums_(states, variations) {
  if (states * layout_->cells > std::numeric_limits<std::uint32_t>::max()) {
    throw InputError("histograms", "there are too many bins in all; define fewer");
  }
}

const std::vector<HistogramDefinition>& HistogramSet::definitions() const {
  return layout_->definitions;
}

HistogramEntries HistogramSet::entries_of(std::span<const Event> events) const {
  constexpr std::size_t events_in_part = 500;
  HistogramEntries entries{{states_, row_size_ - moments}};
  while (!events.empty()) {
    const auto some = events.first(std::min(events_in_part, events.size()));
    entries.weight_sums.fill(some);
    entries.parts.push_back(part_of(some, *layout_));
    events = events.subspan(some.size());
  }
  return entries;
}

void HistogramSet::add(const HistogramEntries& entries) {
  weight_sums_ += entries.weight_sums;
  row_of_cell_.resize(states_ * layout_->cells);
  // Memory that is only reserved costs nothing, whereas growing would hold two copies.
  sums_.reserve(std::min(row_of_cell_.size() * row_size_, largest_reserve));
  for (const HistogramEntries::Part& part : entries.parts) add(part);
}

void HistogramSet::add(const HistogramEntries::Part& part) {
  const std::size_t count = part.weights.size(), row_size = row_size_,
                    variations = row_size - moments;
  const std::uint32_t* const row_of_cell = row_of_cell_.data();
  for (const std::uint32_t cell : part.cells) {
    if (row_of_cell[cell] == 0) claim_row(cell);
  }
  double* const sums = sums_.data();
  const auto add_entries = [&](auto add_variations) {
    for (std::size_t first = 0; first < part.cells.size(); first += count) {
      for (std::size_t i = 0; i < count; ++i) {
        double* const sum = sums + (row_of_cell[part.cells[first + i]] - 1) * row_size;
        const double w = part.weights[i], x = part.values[first + i];
        sum[0] += 1;
        sum[1] += w;
        sum[2] += w * w;
        sum[3] += w * x;
        sum[4] += w * x * x;
        add_variations(sum + moments, i);
      }
    }
  };
  if (variations == 0) return add_entries([](double* /*sum*/, std::size_t /*event*/) {});
  add_entries([&](double* sum, std::size_t event) {
    add_numbers(sum, &part.variations[event * variations], variations);
  });
}

void HistogramSet::claim_row(std::uint32_t cell) {
  cell_of_row_.push_back(cell);
  sums_.resize(sums_.size() + row_size_);
  row_of_cell_[cell] = cell_of_row_.size();
}

Histogram HistogramSet::cross_sections(std::size_t index, std::optional<std::size_t> state) const {
  if (cross_section_) return sums(index, state, *cross_section_ / weight_sums_.weight());
  return sums(index, state, 1 / std::max(weight_sums_.events(), 1.0));
}

Histogram HistogramSet::event_counts(std::size_t index, std::optional<std::size_t> state) const {
  const double weight = weight_sums_.weight();
  return sums(index, state, weight == 0 ? 0 : weight_sums_.events() / weight);
}

Histogram HistogramSet::sums(std::size_t index, std::optional<std::size_t> state,
                             double factor) const {
  const HistogramLayout::Slices& slices = layout_->slices_of.at(index);
  const HistogramLayout::Table& table = layout_->tables[slices.table];
  const std::size_t size = layout_->axes[table.bins].size();

  std::vector<double> totals(size * row_size_);
  for (std::size_t s = 0; s < states_ && !row_of_cell_.empty(); ++s) {
    if (state && s != *state) continue;
    const std::size_t first = s * layout_->cells + table.first_cell;
    for (std::size_t cell = slices.begin * size; cell < slices.end * size; ++cell) {
      if (const std::uint32_t row = row_of_cell_[first + cell]; row != 0) {
        add_numbers(&totals[cell % size * row_size_], &sums_[(row - 1) * row_size_], row_size_);
      }
    }
  }

  const auto bin = [&](std::size_t place) {
    const double* sum = &totals[place * row_size_];
    return HistogramBin{sum[0], sum[1], sum[2], sum[3], sum[4], {sum + moments, sum + row_size_}};
  };
  Histogram histogram{definitions()[index].edges, {}, bin(0), bin(size - 1)};
  for (std::size_t place = 1; place + 1 < size; ++place) histogram.bins.push_back(bin(place));
  histogram *= factor;
  return histogram;
}

}  // namespace bcgen

#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/event.hpp"
#include "bcgen/histogram/histogram.hpp"
#include "bcgen/histogram/histogram_definition.hpp"
#include "bcgen/histogram/weight_sums.hpp"

namespace bcgen {

struct HistogramLayout;

/// Where some events fall in a set's histograms. Most of the work of filling is to find that, so a
/// run does it for each block of events on any thread, and adds the entries in order.
struct HistogramEntries {
  /// The events' own numbers, for a few of them at a time so that these stay in the cache.
  struct Part {
    std::vector<double> weights;
    std::vector<double> variations;    ///< [event][variation]
    std::vector<std::uint32_t> cells;  ///< [table][event]
    std::vector<double> values;        ///< [table][event]
  };
  WeightSums weight_sums;
  std::vector<Part> parts;
};

/// The histograms of a sample, by state and under each variation.
/// Only cells that an event has reached take memory.
class HistogramSet {
 public:
  /// `variations` is the size of Event::variations. Throws InputError for a bad definition.
  HistogramSet(std::vector<HistogramDefinition> definitions, std::size_t states,
               std::size_t variations);

  void fill(std::span<const Event> events) { add(entries_of(events)); }
  /// Other threads may call this while one adds.
  HistogramEntries entries_of(std::span<const Event> events) const;
  void add(const HistogramEntries& entries);

  const std::vector<HistogramDefinition>& definitions() const;
  /// Of every event filled, whatever the cuts.
  const WeightSums& weight_sums() const { return weight_sums_; }

  /// For a sample whose cross section is known only at its end. Else that is its mean weight.
  void normalise_to(double cross_section) { cross_section_ = cross_section; }

  /// The histogram at `index` of the definitions, for one state or for all.
  /// A bin's weight is its cross section in pb.
  Histogram cross_sections(std::size_t index, std::optional<std::size_t> state = {}) const;
  /// The same in events. Weighted events are scaled to a mean weight of 1.
  Histogram event_counts(std::size_t index, std::optional<std::size_t> state = {}) const;

  /// Every sum, bit for bit.
  std::string save() const;
  /// Throws InputError, and changes nothing, unless `saved` is whole and from a set like this one.
  void restore(std::string_view saved);

 private:
  /// A cell holds the first five numbers of a HistogramBin, then the variations.
  static constexpr std::size_t moments = 5;

  void add(const HistogramEntries::Part& part);
  /// Gives an empty cell the next row of `sums_`. Rows count from 1.
  void claim_row(std::uint32_t cell);
  Histogram sums(std::size_t index, std::optional<std::size_t> state, double factor) const;

  std::shared_ptr<const HistogramLayout> layout_;
  std::size_t states_;
  std::size_t row_size_;
  WeightSums weight_sums_;
  std::vector<std::uint32_t> row_of_cell_;  ///< 0 for an empty cell; no entries in an empty set
  std::vector<std::uint32_t> cell_of_row_;
  std::vector<double> sums_;
  std::optional<double> cross_section_;
};

}  // namespace bcgen

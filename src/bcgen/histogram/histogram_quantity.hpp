#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "bcgen/event.hpp"

namespace bcgen {

/// Something that can be histogrammed. It is taken from the event as it is written.
struct HistogramQuantity {
  std::string_view name;    ///< as a card spells it
  std::string_view symbol;  ///< for an axis; _{...} is a subscript
  std::string_view unit;    ///< "GeV", "mm" or empty
  std::string_view description;
  /// The value for each event; null if this is the absolute value of the quantity `absolute_of`.
  std::vector<double> (*evaluate)(std::span<const Event>) = nullptr;
  std::string_view absolute_of;
};

std::span<const HistogramQuantity> histogram_quantities();

/// The entry of `histogram_quantities` with this name, or null.
const HistogramQuantity* find_histogram_quantity(std::string_view name);

std::vector<std::string_view> histogram_quantity_names();

}  // namespace bcgen

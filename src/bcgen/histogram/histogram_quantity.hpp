#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "bcgen/decay/product_selection.hpp"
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

/// Null if there is none of this name.
const HistogramQuantity* find_histogram_quantity(std::string_view name);

std::vector<std::string_view> histogram_quantity_names();

// What an event's spin and cascade give to plot.

/// For an event that lacks what a quantity is made of. It lies below every true value.
inline constexpr double absent_quantity = -1;

/// The probability that the meson has no spin component along its flight in the collider's frame.
double helicity_zero_share(const Event& event);

/// M(Bc gamma) - M(Bc), with the photon of the cascade for which it is greatest.
double photon_mass_difference(const Event& event);

/// M(Bc pi+ pi-) - M(Bc), with the charged pions of the cascade.
double pions_mass_difference(const Event& event);

/// The quantity of each event, with the chosen decay product in the place of the bound state.
/// An event without such a product gets a value below every bin.
std::vector<double> values_for_products(const HistogramQuantity& quantity,
                                        const ProductSelection& products, ProductPick pick,
                                        std::span<const Event> events);

}  // namespace bcgen

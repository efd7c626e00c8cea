#include <algorithm>
#include <cmath>
#include <optional>

#include "bcgen/histogram/hadron_words.hpp"
#include "bcgen/histogram/histogram_definition.hpp"
#include "bcgen/histogram/histogram_quantity.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

constexpr double below_every_bin = -2e9;

Particle sum_of(const Particle& a, const Particle& b) {
  const double product = a.energy * b.energy - a.px * b.px - a.py * b.py - a.pz * b.pz;
  return {.px = a.px + b.px,
          .py = a.py + b.py,
          .pz = a.pz + b.pz,
          .energy = a.energy + b.energy,
          .mass = std::sqrt(std::max(a.mass * a.mass + b.mass * b.mass + 2 * product, 0.0))};
}

std::optional<Particle> picked_from(const Event& event, const ProductSelection& products,
                                    ProductPick pick) {
  const auto pt_squared = [](const Particle& p) { return p.px * p.px + p.py * p.py; };
  std::optional<Particle> picked;
  const auto consider = [&](const Particle& product, int mother_code, Product::Origin origin) {
    if (!products.takes(product.id, mother_code, origin)) return;
    if (picked && pick == ProductPick::sum) {
      picked = sum_of(*picked, product);
    } else if (!picked ||
               (pt_squared(product) > pt_squared(*picked)) == (pick == ProductPick::hardest)) {
      picked = product;
    }
  };
  consider(event[Event::bound_state], 0, Product::Origin::named);
  for (const Product& product : event.products) {
    if (product.mother == Event::parton1) continue;
    consider(product, event[product.mother].id, product.origin);
  }
  return picked;
}

}  // namespace

std::string description_of(const ProductSelection& products, ProductPick pick) {
  std::string text = pick == ProductPick::each      ? joined(products.names)
                     : pick == ProductPick::sum     ? "sum of " + joined(products.names, " and ")
                     : pick == ProductPick::hardest ? "hardest " + joined(products.names, " or ")
                                                    : "softest " + joined(products.names, " or ");
  if (!products.parent_names.empty()) text += " from " + joined(products.parent_names, " or ");
  return text;
}

std::string description_of(const HistogramDefinition& definition, std::string_view hadron) {
  std::string text(find_histogram_quantity(definition.quantity)->description);
  const ProductSelection& products = definition.products;
  const std::size_t meson = text.find("meson");
  if (products.names.empty() || meson == text.npos) return worded_for(hadron, text);
  return text.replace(meson, std::string_view("meson").size(),
                      description_of(products, definition.pick));
}

std::vector<double> values_for_products(const HistogramQuantity& quantity,
                                        const ProductSelection& products, ProductPick pick,
                                        std::span<const Event> events) {
  std::vector<Event> stand_ins;
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < events.size(); ++i) {
    const std::optional<Particle> picked = picked_from(events[i], products, pick);
    if (!picked) continue;
    stand_ins.push_back({.particles = events[i].particles,
                         .factorization_scale = events[i].factorization_scale,
                         .x = events[i].x});
    stand_ins.back()[Event::bound_state] = *picked;
    places.push_back(i);
  }
  const bool absolute = quantity.evaluate == nullptr;
  const std::vector<double> found =
      (absolute ? *find_histogram_quantity(quantity.absolute_of) : quantity).evaluate(stand_ins);
  std::vector<double> values(events.size(), below_every_bin);
  for (std::size_t i = 0; i < places.size(); ++i) {
    values[places[i]] = absolute ? std::abs(found[i]) : found[i];
  }
  return values;
}

}  // namespace bcgen

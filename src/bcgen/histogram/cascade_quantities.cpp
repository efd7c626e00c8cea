#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <span>

#include "bcgen/histogram/histogram_quantity.hpp"
#include "bcgen/math/four_vector.hpp"
#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen {
namespace {

FourVector<double> momentum_of(const Particle& p) { return {p.energy, p.px, p.py, p.pz}; }

/// Null unless the event has a cascade.
const Product* ground_state_in(const Event& event) {
  const auto found = std::ranges::find_if(event.products, [](const Product& product) {
    return std::abs(product.id) == ground_state_code;
  });
  return found == event.products.end() ? nullptr : &*found;
}

bool is_emitted_in_cascade(const Event& event, const Product& product, int code) {
  const int mother = std::abs(event[product.mother].id);
  return std::abs(product.id) == code && is_bc_meson(mother) && mother != ground_state_code;
}

double mass_gain(const Particle& meson, const FourVector<double>& added) {
  const double gain = 2 * dot(momentum_of(meson), added) + dot(added, added);
  return std::sqrt(meson.mass * meson.mass + gain) - meson.mass;
}

}  // namespace

// The state of helicity 0 along n is the vector n for J = 1, and (3 n n - 1) / sqrt(6) for J = 2.
double helicity_zero_share(const Event& event) {
  if (event.spin.empty()) return absent_quantity;
  const Particle& p = event[Event::bound_state];
  const double scale = 1 / std::sqrt(p.px * p.px + p.py * p.py + p.pz * p.pz);
  const double x = scale * p.px, y = scale * p.py, z = scale * p.pz;
  using std::numbers::sqrt3;
  const std::array vector{x, y, z};
  const std::array tensor{sqrt3 * y * z, sqrt3 * z * x, sqrt3 * x * y, sqrt3 * (x * x - y * y) / 2,
                          (1 - 3 * z * z) / 2};
  using State = std::span<const double>;
  const State state = event.spin.size() == 9 ? State(vector) : State(tensor);
  double share = 0;
  for (std::size_t i = 0; i < state.size(); ++i) {
    for (std::size_t j = 0; j < state.size(); ++j) {
      share += state[i] * event.spin[i * state.size() + j] * state[j];
    }
  }
  return share;
}

double photon_mass_difference(const Event& event) {
  const Product* meson = ground_state_in(event);
  double greatest = absent_quantity;
  for (const Product& product : event.products) {
    if (meson == nullptr || !is_emitted_in_cascade(event, product, photon_code)) continue;
    greatest = std::max(greatest, mass_gain(*meson, momentum_of(product)));
  }
  return greatest;
}

double pions_mass_difference(const Event& event) {
  FourVector<double> pions{};
  for (const Product& product : event.products) {
    if (is_emitted_in_cascade(event, product, charged_pion_code)) {
      pions = pions + momentum_of(product);
    }
  }
  const Product* meson = pions.t > 0 ? ground_state_in(event) : nullptr;
  return meson == nullptr ? absent_quantity : mass_gain(*meson, pions);
}

}  // namespace bcgen

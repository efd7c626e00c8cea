#include "bcgen/decay/pion_pair.hpp"

#include <algorithm>

namespace bcgen {

PionPairEmission::PionPairEmission(std::size_t spin_states, const Masses& masses)
    : spin_states_(spin_states), masses_(masses) {
  constexpr int steps = 200;
  constexpr double between_steps = 1.01;
  for (int step = 0; step < steps; ++step) {
    peak_ = std::max(peak_, between_steps * spectrum(pair_mass_at((step + 0.5) / steps)));
  }
}

double PionPairEmission::pair_mass_at(double fraction) const {
  return 2 * masses_.pion + fraction * (masses_.parent - masses_.meson - 2 * masses_.pion);
}

double PionPairEmission::spectrum(double pair_mass) const {
  const auto [parent, meson, pion] = masses_;
  const double amplitude = pair_mass * pair_mass - 4 * pion * pion;
  return amplitude * amplitude * breakup_momentum(parent, meson, pair_mass) *
         breakup_momentum(pair_mass, pion, pion);
}

void PionPairEmission::draw(DecayTrial& trial, RandomStream& random) const {
  const auto [parent, meson, pion] = masses_;
  double mass = 0;
  draw_until_accepted([&] {
    mass = pair_mass_at(random.uniform());
    return spectrum(mass) > peak_ * random.uniform();
  });

  const Momentum flight = axes_of(random_rotation(random))[2];
  const double recoil = breakup_momentum(parent, meson, mass);
  const Momentum pair = moving_along(flight, -recoil, mass);
  const Momentum in_pair =
      moving_along(axes_of(random_rotation(random))[2], breakup_momentum(mass, pion, pion), pion);
  const Momentum first_pion = boost_from_rest(in_pair, pair, mass);
  trial.momenta = {moving_along(flight, recoil, meson), first_pion, pair - first_pion};

  trial.spin_axes = no_rotation;
  trial.amplitudes.reset(spin_states_, {spin_states_});
  for (std::size_t m = 0; m < spin_states_; ++m) trial.amplitudes.at(m, m) = 1;
}

}  // namespace bcgen

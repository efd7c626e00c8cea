#include "bcgen/decay/two_body.hpp"

#include <algorithm>
#include <stdexcept>

namespace bcgen {
namespace {

std::size_t states_of_spin(double spin) { return static_cast<std::size_t>(2 * spin) + 1; }

}  // namespace

TwoBodyDecay::TwoBodyDecay(const Spins& spins, const Helicities& amplitude)
    : parent_states_(states_of_spin(spins.parent)),
      first_states_(states_of_spin(spins.first)),
      second_states_(states_of_spin(spins.second)) {
  for (std::size_t i = 0; i < first_states_; ++i) {
    for (std::size_t j = 0; j < second_states_; ++j) {
      const double first = spins.first - i, second = j - spins.second;
      if (std::abs(first - second) > spins.parent) continue;
      const auto parent = static_cast<std::size_t>(spins.parent - (first - second));
      const Complex value = amplitude(first, second);
      if (value != 0.0) couplings_.push_back({i * second_states_ + j, parent, value});
      rates_.at(parent) += std::norm(value);
    }
  }
  if (couplings_.empty()) throw std::logic_error("a two-body decay has no amplitude");
  const double largest = std::ranges::max(rates_);
  for (Coupling& coupling : couplings_) coupling.value /= std::sqrt(largest);
  for (double& rate : rates_) rate /= largest;
}

// The mean of the rates, weighted by the diagonal of the density matrix in the turned axes. That
// adds up to 1, so the states that have the first one's rate need no work.
double TwoBodyDecay::probability(const SpinMatrix& parent, const Rotation& rotation) const {
  double sum = rates_[0];
  for (std::size_t m = 1; m < parent_states_; ++m) {
    if (rates_[m] == rates_[0]) continue;
    sum += (rates_[m] - rates_[0]) * parent.mean_in(wigner_column(parent_states_, rotation, m));
  }
  return sum;
}

void TwoBodyDecay::decay(DecayTrial& trial, const SpinMatrix& parent, bool needs_amplitudes,
                         RandomStream& random) const {
  Rotation rotation{};
  draw_until_accepted([&] {
    rotation = random_rotation(random);
    return parent_states_ == 1 || probability(parent, rotation) >= random.uniform();
  });
  needs_amplitudes ? orient(trial, rotation) : set_momenta(trial, rotation);
}

void TwoBodyDecay::draw(DecayTrial& trial, RandomStream& random) const {
  orient(trial, random_rotation(random));
}

void TwoBodyDecay::set_momenta(DecayTrial& trial, const Rotation& rotation) {
  const double size = breakup_momentum(trial.parent_mass, trial.masses[0], trial.masses[1]);
  const Momentum direction = axes_of(rotation)[2];
  trial.momenta.resize(2);
  trial.momenta[0] = moving_along(direction, size, trial.masses[0]);
  trial.momenta[1] = moving_along(direction, -size, trial.masses[1]);
  trial.spin_axes = rotation;
}

void TwoBodyDecay::orient(DecayTrial& trial, const Rotation& rotation) const {
  set_momenta(trial, rotation);
  trial.amplitudes.reset(parent_states_, {first_states_, second_states_});
  for (const auto& [products, parent, value] : couplings_) {
    const SpinVector wigner = wigner_column(parent_states_, rotation, parent);
    for (std::size_t m = 0; m < parent_states_; ++m) {
      trial.amplitudes.at(products, m) = times(std::conj(wigner[m]), value);
    }
  }
}

}  // namespace bcgen

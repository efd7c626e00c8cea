#pragma once

#include <cmath>
#include <stdexcept>
#include <vector>

#include "bcgen/decay/spin_amplitudes.hpp"

namespace bcgen {

/// A rejection loop has found nothing. Whoever knows the channel turns this into a message.
struct NothingAccepted : std::runtime_error {
  NothingAccepted() : std::runtime_error("no trial of a decay was accepted") {}
};

/// Calls `trial` until it gives true. The bound is about a second's work, and far beyond what any
/// decay with room and an amplitude needs.
void draw_until_accepted(auto trial) {
  constexpr int most_trials = 2'000'000;
  for (int count = 0; count < most_trials; ++count) {
    if (trial()) return;
  }
  throw NothingAccepted();
}

/// One try at a decay, in the parent's rest frame.
struct DecayTrial {
  double parent_mass = 0;
  std::vector<double> masses;
  std::vector<Momentum> momenta;
  /// The products' spins refer to the parent's axes turned by this, each after a pure boost.
  Rotation spin_axes = no_rotation;
  SpinAmplitudes amplitudes;
};

/// How a particle decays in one channel. The chain carries the spin, so a model only gives
/// amplitudes. Immutable, so threads can share it.
class DecayModel {
 public:
  virtual ~DecayModel() = default;

  /// Given the masses, draws the momenta and sets the rest. The trial is kept with the
  /// amplitudes' `probability`, which must not exceed 1 for any spin of the parent.
  virtual void draw(DecayTrial& trial, RandomStream& random) const = 0;

  /// Draws until a trial is kept, for a parent of this spin. A model may know a quicker way, and
  /// may then leave out amplitudes that nobody needs.
  virtual void decay(DecayTrial& trial, const SpinMatrix& parent, bool /*needs_amplitudes*/,
                     RandomStream& random) const {
    draw_until_accepted([&] {
      draw(trial, random);
      return trial.amplitudes.probability(parent) >= random.uniform();
    });
  }
};

/// The momentum of either product of a two-body decay.
inline double breakup_momentum(double parent, double first, double second) {
  const double sum = first + second, difference = first - second;
  return std::sqrt((parent - sum) * (parent + sum) * (parent - difference) *
                   (parent + difference)) /
         (2 * parent);
}

/// A particle of this mass with the momentum `size` along a unit vector.
inline Momentum moving_along(const Momentum& direction, double size, double mass) {
  return {std::sqrt(mass * mass + size * size), size * direction.x, size * direction.y,
          size * direction.z};
}

}  // namespace bcgen

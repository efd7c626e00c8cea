#pragma once

// The weak interaction sees only the left-handed half of a Dirac spinor, so two components do.

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdlib>

#include "bcgen/decay/decay_model.hpp"

namespace bcgen {

using Weyl = std::array<Complex, 2>;
using Current = FourVector<Complex>;

constexpr bool is_charged_lepton(int code) {
  const int size = code < 0 ? -code : code;
  return size == 11 || size == 13 || size == 15;
}

/// The code of the neutrino that has this lepton's own lepton number.
constexpr int neutrino_of(int lepton) { return lepton > 0 ? lepton + 1 : lepton - 1; }

/// sqrt(p.sigma) xi. For a lepton, xi is its spin state (0 is up); for an antilepton, the opposite.
inline Weyl lepton_spinor(const Momentum& p, double mass, std::size_t state, bool is_antilepton) {
  const double sum = p.t + mass, norm = 1 / std::sqrt(2 * sum);
  const Weyl up{norm * (sum - p.z), -norm * Complex(p.x, p.y)},
      down{-norm * Complex(p.x, -p.y), norm * (sum + p.z)};
  if (!is_antilepton) return state == 0 ? up : down;
  return state == 0 ? down : Weyl{-up[0], -up[1]};
}

/// The same for the one state of a neutrino or an antineutrino, up to a phase.
inline Weyl neutrino_spinor(const Momentum& p) {
  const double root = std::sqrt(p.t + std::abs(p.z));
  if (p.z > 0) return {-Complex(p.x, -p.y) / root, root};
  return {root, -Complex(p.x, p.y) / root};
}

/// left^dagger (1, -sigma) right: half of ubar gamma^mu (1 - gamma5) u. `left` is an outgoing
/// particle or an incoming antiparticle.
inline Current weak_current(const Weyl& left, const Weyl& right) {
  const Complex up = std::conj(left[0]), down = std::conj(left[1]);
  return {up * right[0] + down * right[1], -(up * right[1] + down * right[0]),
          Complex(0, 1) * (up * right[1] - down * right[0]), down * right[1] - up * right[0]};
}

/// The current that makes a charged lepton of this code and spin state, and its neutrino.
inline Current lepton_pair_current(int code, const Momentum& lepton, double mass, std::size_t state,
                                   const Momentum& neutrino) {
  const Weyl charged = lepton_spinor(lepton, mass, state, code < 0);
  const Weyl neutral = neutrino_spinor(neutrino);
  return code > 0 ? weak_current(charged, neutral) : weak_current(neutral, charged);
}

inline Complex contract(const Current& a, const Current& b) {
  return a.t * b.t - a.x * b.x - a.y * b.y - a.z * b.z;
}

}  // namespace bcgen

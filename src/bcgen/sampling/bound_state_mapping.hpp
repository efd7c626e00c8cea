#pragma once

// The variables that all channels share. For *.simd.cpp files: the namespace carries the name of
// the instruction set, so that the linker keeps the copies apart.

#include <cmath>
#include <numbers>

#include "bcgen/math/lanes.hpp"
#include "bcgen/sampling/phase_space.hpp"

namespace bcgen::BCGEN_INSTRUCTION_SET {

using Momentum = FourVector<Doubles>;

/// A number in the unit interval, and its derivative with respect to the variable that it maps to.
struct Coordinate {
  Doubles u;
  Doubles density;
};

struct Direction {
  Doubles cos, sin;
};

/// An angle from 0 to pi, with tan(phi / 2) = u / (1 - u).
inline Direction azimuth_from(Doubles u) {
  const Doubles inverse_norm = 1 / (u * u + (1 - u) * (1 - u));
  return {(1 - 2 * u) * inverse_norm, 2 * u * (1 - u) * inverse_norm};
}

/// The azimuth of (x, |y|), whose length r is given. Its mirror image counts too, so the measure
/// is 2 dphi.
inline Coordinate locate_azimuth(Doubles x, Doubles y, Doubles length) {
  // tan(phi / 2) is both y / (r + x) and (r - x) / y; their mediant is good at every angle.
  const Doubles u = (abs(y) + length - x) / (2 * (abs(y) + length));
  return {u, (u * u + (1 - u) * (1 - u)) / 4};
}

struct BoundState {
  Doubles pt, mt;
  Doubles exp_rapidity;
  Doubles volume;  ///< d^2pT dy for each du0 du1; not positive where the cuts leave nothing
};

/// The sinh y in the laboratory that the energy allows at this mT.
inline std::array<Doubles, 2> kinematic_limits(const PhaseSpace& space, Doubles mt) {
  const Doubles greatest_cosh = space.energy / (2 * mt);
  const Doubles greatest = sqrt(max(greatest_cosh * greatest_cosh - 1, Doubles{}));
  if (space.to_laboratory == 1) return {space.folded ? Doubles{} : -greatest, greatest};
  const Doubles exp_greatest = greatest_cosh + greatest;
  const Doubles low = space.to_laboratory / exp_greatest, high = space.to_laboratory * exp_greatest;
  return {(low - 1 / low) / 2, (high - 1 / high) / 2};
}

/// The part of that which the cuts allow at this pT.
inline std::array<Doubles, 2> rapidity_limits(const PhaseSpace& space, Doubles pt, Doubles mt) {
  const auto [least, greatest] = kinematic_limits(space, mt);
  const Doubles low = max(least, broadcast(space.sinh_rapidity.low));
  const Doubles high = min(greatest, broadcast(space.sinh_rapidity.high));

  const Range& eta = space.sinh_pseudorapidity;
  if (eta.low == -unlimited && eta.high == unlimited) return {low, high};
  // sinh y = (pT / mT) sinh eta
  const Range& mass = space.written_mass;
  const Doubles light = pt / sqrt(pt * pt + mass.low * mass.low);
  const Doubles heavy = pt / sqrt(pt * pt + mass.high * mass.high);
  return {max(min(light * eta.low, heavy * eta.low), low),
          min(max(light * eta.high, heavy * eta.high), high)};
}

/// Flat in 1 / mT; then flat in rapidity between hadrons, and in pz at fixed energy.
inline BoundState map_bound_state(const PhaseSpace& space, Doubles u0, Doubles u1) {
  const double mass_squared = (space.mb + space.mc) * (space.mb + space.mc);
  const double first = 1 / std::sqrt(space.pt.low * space.pt.low + mass_squared);
  const double last = 1 / std::sqrt(space.pt.high * space.pt.high + mass_squared);
  const Doubles mt = 1 / (first + u0 * (last - first));
  const Doubles pt = sqrt(max(mt * mt - mass_squared, broadcast(space.pt.low * space.pt.low)));
  const Doubles area = (space.folded ? 4 : 2) * std::numbers::pi * (first - last) * mt * mt * mt;

  const auto exp_of_asinh = [](Doubles sinh) {
    const Doubles larger = abs(sinh) + sqrt(sinh * sinh + 1);
    return sinh < 0 ? 1 / larger : larger;
  };
  const auto [low, high] = rapidity_limits(space, pt, mt);
  if (space.hadronic) {
    const Doubles start = exp_of_asinh(low), width = log(exp_of_asinh(high) / start);
    return {pt, mt, start * (1 / space.to_laboratory) * exp(u1 * width), area * width};
  }
  const Doubles sinh = low + u1 * (high - low);
  return {pt, mt, exp_of_asinh(sinh), area * (high - low) / sqrt(sinh * sinh + 1)};
}

/// What a channel's inverse gives for the variables after the bound state's.
template <std::size_t dimensions>
struct Preimage {
  std::array<Doubles, dimensions> u;
  Doubles density;
};

/// A final state in the partons' rest frame.
struct FinalState {
  Momentum bound_state, first_partner, second_partner;
  Doubles sqrt_shat;
  Doubles boost;    ///< sqrt(x1 / x2)
  Doubles measure;  ///< phase space for each unit of the bound state's and the channels' measures
};

}  // namespace bcgen::BCGEN_INSTRUCTION_SET

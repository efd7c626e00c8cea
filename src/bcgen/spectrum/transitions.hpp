#pragma once

#include <span>
#include <vector>

#include "bcgen/spectrum/spectrum.hpp"

namespace bcgen {

/// A channel is open if it leaves this much, in GeV. Pythia wants half of it
/// (ParticleDecays:mSafety).
inline constexpr double least_release = 0.001;

enum class Emission { photon, pions, gluon };

/// One step down that the quantum numbers allow.
struct Transition {
  State daughter;
  Emission emission;
  bool open;  ///< whether the masses allow it too
  double share;
};

/// The states that the mesons `produced` can decay to. Two pairs of P-waves have the same codes:
/// this has 1P1 and 3P1 if one of them is produced, and else the mixed pair.
std::vector<State> reachable_spectrum(const Spectrum& spectrum, std::span<const State> produced);

/// The shares are the card's, and else follow from the masses and the mixing angle. If no channel
/// is open, they are those of the default masses, without the pions.
std::vector<Transition> transitions_of(const State& parent, std::span<const State> reachable);

}  // namespace bcgen

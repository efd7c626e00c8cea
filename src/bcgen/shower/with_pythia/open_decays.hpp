#pragma once

#include <vector>

#include "bcgen/shower/pythia_lines.hpp"

namespace Pythia8 {
class ParticleData;
}

namespace bcgen {

/// A particle that bcgen leaves to Pythia to decay.
struct UndecayedParticle {
  int code;  ///< with its sign
  double mass;
};

/// Pythia leaves a particle without an open channel stable, and says nothing. This throws
/// InputError if that would happen to one of `particles`, to a Bc state that they decay to, or to a
/// particle whose decay the `lines` force. `least_release` is ParticleDecays:mSafety.
void require_open_decays(Pythia8::ParticleData& table, double least_release,
                         const std::vector<UndecayedParticle>& particles,
                         const std::vector<PythiaLine>& lines);

}  // namespace bcgen

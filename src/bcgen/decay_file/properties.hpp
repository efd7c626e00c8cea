#pragma once

#include "bcgen/decay_file/particle_changes.hpp"

namespace bcgen::decay_file {

/// The particle that `name` stands for, with the figures of bcgen's own hadrons and the file's
/// changes, but without its channels. Refuses a change that cannot be followed.
FileParticle particle_for(const Word& name, const ParticleData& row, const ParticleChange& change,
                          const DecayFileUse& use, bool decays, std::vector<Notice>& notices);

[[noreturn]] void refuse_unknown_mass(const Word& name, const ParticleData& data);

}  // namespace bcgen::decay_file

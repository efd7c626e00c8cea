#pragma once

#include "bcgen/decay_file/blocks.hpp"
#include "bcgen/decay_file/particle_changes.hpp"

namespace bcgen::decay_file {

/// The one block for the ground state with this code: under its own name, as NAMEsig, or under an
/// alias that is no product. Refuses none, several, or one without a channel.
///
/// bcgen decays the excited states by itself, so the products of their blocks do not count.
const Block& start_of(int code, const Blocks& blocks, const Names& names, const DecayFileUse& use,
                      const std::string& file, std::string_view other_remedy = "");

/// Refuses a file whose signal is a particle that a comment has changed into another.
void refuse_stand_ins(const Blocks& blocks, const Names& names, const ParticleChanges& changes,
                      const DecayFileUse& use);

/// For a `line` that gives the ground state an excited one's mass, as was done with BCVEGPY. The
/// message has the card that makes that state.
[[noreturn]] void refuse_excited_role(const Word& line, const ParticleData& ground, double mass,
                                      const DecayFileUse& use);

bool is_excited_state(int code, const DecayFileUse& use);

}  // namespace bcgen::decay_file

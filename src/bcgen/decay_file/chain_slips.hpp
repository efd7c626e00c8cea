#pragma once

#include <span>

#include "bcgen/decay_file/blocks.hpp"
#include "bcgen/decay_file/decay_file.hpp"

namespace bcgen::decay_file {

/// Adds warnings of what can be run but is hardly meant: a forgotten neutrino, and a block or a
/// change of a particle that its antiparticle lacks.
void add_slip_warnings(DecayFile& chains, std::span<const Statement> statements,
                       const Blocks& blocks, const Names& names, const DecayFileUse& use);

}  // namespace bcgen::decay_file

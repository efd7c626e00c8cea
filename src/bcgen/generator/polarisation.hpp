#pragma once

#include <span>

#include "bcgen/event.hpp"
#include "bcgen/math/instruction_set.hpp"
#include "bcgen/process/hard_process.hpp"

namespace bcgen {

/// Fills Event::spin of each colour-singlet meson with J > 0. The amplitudes are taken at the
/// momenta as they are written, so however an event was turned or mirrored, its spin follows.
void assign_spins(std::span<Event> events, const Process& process, InstructionSet set);

}  // namespace bcgen

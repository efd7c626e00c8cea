#pragma once

#include <array>
#include <span>
#include <vector>

#include "bcgen/process/hard_process.hpp"

namespace bcgen {

/// (E, px, py, pz) in GeV of parton 1 (the quark of q qbar), parton 2, the meson, b and cbar;
/// or the diquark, bbar and cbar.
using PhaseSpacePoint = std::array<double, 20>;

/// Adds the point as it looks in the partons' rest frame, with parton 1 along +z.
void append_point(MomentumBatch& batch, const PhaseSpacePoint& point);

/// Throws InputError unless the point is on shell and conserves momentum.
void check_point(const PhaseSpacePoint& point, const State& state);

/// |M|^2, without its powers of g, in GeV^-2 of one state, averaged over initial spins and colours,
/// for points given in any frame. The meson's mass must be mb + mc.
std::vector<double> squared_amplitudes(const HardChannel& channel, const State& state,
                                       std::span<const PhaseSpacePoint> points,
                                       InstructionSet set = default_instruction_set());

/// The state's spin at such points. Its axes are carried from the frame of the points by a pure
/// boost to the partons' rest frame, and from there by a pure boost to the state's.
std::vector<SpinDensity> spin_densities(const HardChannel& channel, const State& state,
                                        std::span<const PhaseSpacePoint> points,
                                        InstructionSet set = default_instruction_set());

}  // namespace bcgen

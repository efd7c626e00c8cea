#pragma once

#include "bcgen/generator/physics.hpp"
#include "bcgen/generator/setup.hpp"

namespace bcgen {

/// All that shapes the events before any shower: the physics `of_grid`, and the decays, the tune
/// and the extra weights, on which no grid depends.
Physics physics_of_events(const Setup& setup, Physics of_grid);

/// The same without a trained generator. It reads the PDFs.
Physics physics_of_events(const Setup& setup);

}  // namespace bcgen

#pragma once

#include "bcgen/decay/decay_engine.hpp"
#include "bcgen/generator/hard_setup.hpp"
#include "bcgen/spectrum/cascade_levels.hpp"

namespace bcgen {

/// What shapes the hard events and their decays.
struct Setup : HardSetup {
  Spectrum spectrum;
  std::vector<CascadeLevel> levels;  ///< the states of the process, and all that they decay to
  DecayOptions decay;                ///< its files have their paths as they were typed
  const DecayEngine* engine = &builtin_engine;
  std::shared_ptr<const DecayFile> decay_file;  ///< null if the ground state stays undecayed
  Physics decay_physics;                        ///< a grid does not depend on it
};

/// All that shapes the events before any shower. The PDFs must have been loaded.
Physics physics_of_events(const Setup& setup);

}  // namespace bcgen

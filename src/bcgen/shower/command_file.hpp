#pragma once

#include <string>

#include "bcgen/generator/setup.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

/// The particle data with which Pythia 8 turns each state of the run into a ground-state Bc. They
/// say nothing of beams, files or tunes. Needs no Pythia.
std::string pythia_particle_data(const Setup& setup);

/// The text of pythia8.cmnd: those, and what Pythia needs if the events come with their decays.
std::string pythia_commands(const Setup& setup);

/// Tells the user if a small change of the masses in that file would close a decay.
void warn_of_fixed_masses(const Setup& setup, Progress& progress);

}  // namespace bcgen

#pragma once

#include <string>

#include "bcgen/decay/setup.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

/// The particle data with which Pythia 8 turns each state of the run into a ground-state Bc. They
/// say nothing of beams, files or tunes. Needs no Pythia.
std::string pythia_particle_data(const Setup& setup);

/// The text of pythia8.cmnd: those, and what Pythia needs if the events come with their decays.
std::string pythia_commands(const Setup& setup);

/// Tells the user if a small change of the masses in that file would close a decay.
void warn_of_fixed_masses(const Setup& setup, Progress& progress);

// Parts of those particle data.

/// The lines of pythia8.cmnd for the baryons that these states make.
std::string baryon_commands(std::span<const State> states);

/// The lines that declare each particle of the file's chains that a Pythia may lack, and give it
/// the chains' lifetimes. The `levels` have lines of their own.
std::string product_commands(const DecayFile& file, std::span<const CascadeLevel> levels);

}  // namespace bcgen

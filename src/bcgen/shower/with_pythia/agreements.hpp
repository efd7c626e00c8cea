#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bcgen/decay/setup.hpp"

namespace Pythia8 {
class ParticleData;
class Settings;
}  // namespace Pythia8

namespace bcgen {

/// Compares one thing that Pythia holds now with the card. Gives the conflict and its remedy, or ""
/// if there is none.
using Agreement = std::function<std::string()>;

/// The beams and the hard process. It gives the settings the card's beams, so that any other value
/// there is the user's.
std::vector<Agreement> collision_agreements(Pythia8::Settings& settings, const Beams& beams);

/// bcgen's hadrons and the particles of the decay file. The table has just read bcgen's own lines.
std::vector<Agreement> particle_agreements(Pythia8::ParticleData& table, const Setup& setup);

}  // namespace bcgen

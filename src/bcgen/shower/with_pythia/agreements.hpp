#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bcgen/generator/setup.hpp"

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

/// What is said when Pythia makes hard events of its own.
inline constexpr const char* own_events_conflict =
    "the settings switch on a process of Pythia's own, or ProcessLevel:all off, but bcgen supplies "
    "the hard events. Take out such lines as HardQCD:all and SoftQCD:all.";

}  // namespace bcgen

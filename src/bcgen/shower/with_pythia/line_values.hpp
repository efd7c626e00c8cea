#pragma once

#include "bcgen/shower/pythia_lines.hpp"

namespace Pythia8 {
class Pythia;
}

/// Pythia reads as much of a line as it can use, and takes any word that it does not know for
/// "off". These give it a line, and throw InputError unless it takes all of that line as written.
namespace bcgen {

/// A setting that Pythia has renamed may have either name.
void read_setting(Pythia8::Pythia& pythia, const PythiaLine& line);

void read_particle_data(Pythia8::Pythia& pythia, const PythiaLine& line);

}  // namespace bcgen

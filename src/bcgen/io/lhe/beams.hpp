#pragma once

#include <array>

#include "bcgen/beam.hpp"
#include "bcgen/generator/generator.hpp"

namespace bcgen {

/// The beam that moves along +z, and the other. For the subprocess alone they are the partons.
std::array<Beam, 2> beams_of(const Generator& generator);

}  // namespace bcgen

#pragma once

#include <span>
#include <string>

#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/spectrum/cascade_levels.hpp"

namespace bcgen {

/// The lines that declare each particle of the file's chains that a Pythia may lack, and give it
/// the chains' lifetimes. The `levels` have lines of their own.
std::string product_commands(const DecayFile& file, std::span<const CascadeLevel> levels);

}  // namespace bcgen

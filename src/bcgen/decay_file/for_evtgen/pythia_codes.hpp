#pragma once

#include <vector>

#include "bcgen/decay_file/names.hpp"

namespace bcgen::decay_file {

/// The number after PYTHIA chooses a matrix element, and Pythia 6 and 8 number these differently.
/// Gives a file's channels Pythia 8's numbers if it `may_convert`, and else refuses a channel whose
/// number makes sense only in Pythia 6. One that fits both follows the greater part of its file.
void settle_pythia_codes(std::vector<Statement>& statements, const Names& names, bool may_convert);

}  // namespace bcgen::decay_file

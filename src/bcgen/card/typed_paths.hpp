#pragma once

#include "bcgen/card/settings.hpp"

/// Reading a card turns its paths into such as lead to the files from any folder. Results hold them
/// as they were typed, so that they are the same wherever the run was made.
namespace bcgen {

/// Fills `settings.typed_paths`. `typed` is the same card before its files were sought.
void note_typed_paths(Settings& settings, Settings typed);

/// For results and messages; not for opening the files.
Settings with_typed_paths(Settings settings);

}  // namespace bcgen

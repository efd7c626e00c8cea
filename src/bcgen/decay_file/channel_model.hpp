#pragma once

#include <string>
#include <vector>

#include "bcgen/decay_file/blocks.hpp"
#include "bcgen/decay_file/decay_file.hpp"

namespace bcgen::decay_file {

/// The channel with its model and arguments, but without products. Refuses what the engine cannot
/// run. A model that becomes phase space joins DecayFile::replaced.
FileChannel channel_with_model(const WrittenChannel& written, const Names& names,
                               const DecayFileUse& use, DecayFile& chains);

}  // namespace bcgen::decay_file

#pragma once

#include <string>

#include "bcgen/decay_file/blocks.hpp"
#include "bcgen/decay_file/decay_file.hpp"

namespace bcgen::decay_file {

/// Adds notices of what differs from EvtGen or from what the file's author may expect: lost
/// polarisation, unused blocks and models that were replaced. Drops notices that are
/// there twice.
void add_chain_notices(DecayFile& chains, const Blocks& blocks, const Names& names,
                       const DecayFileUse& use, const std::string& file);

}  // namespace bcgen::decay_file

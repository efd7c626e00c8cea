#pragma once

#include "bcgen/decay_file/decay_file.hpp"

namespace bcgen::decay_file {

/// Some of EvtGen's CP models choose their parent's flavour, which here its mother has fixed. The
/// helper mends most of them. This rewrites the channels of SSD_DirectCP, and refuses the others.
void fix_flavours_of_cp_models(DecayFile& chains);

}  // namespace bcgen::decay_file

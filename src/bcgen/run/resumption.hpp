#pragma once

#include "bcgen/run/checkpoint.hpp"
#include "bcgen/run/output_folder.hpp"
#include "bcgen/selection/sample.hpp"

namespace bcgen {

/// The sample that the folder's interrupted run drew from, with its own copies of the grid and the
/// pilot. Brings the work of an earlier release up to date.
Sample resumed_sample(Setup setup, PilotOptions options, const OutputFolder& folder,
                      Checkpoint& checkpoint);

}  // namespace bcgen

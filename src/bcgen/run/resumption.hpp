#pragma once

#include "bcgen/run/checkpoint.hpp"
#include "bcgen/run/output_folder.hpp"
#include "bcgen/selection/sample.hpp"

namespace bcgen {

/// The sample that the folder's interrupted run drew from: with the grid that it ended its training
/// with, and with its pilot. Brings a checkpoint of an earlier release up to date.
Sample resumed_sample(Setup setup, PilotOptions options, const OutputFolder& folder,
                      Checkpoint& checkpoint);

}  // namespace bcgen

#pragma once

#include "bcgen/run/outputs.hpp"

namespace bcgen {

/// The long part of a run: makes the batches that the `state` lacks, and gives the state at the
/// end. Threads make and prepare them in any order, and they are written in theirs, so the bytes do
/// not depend on the threads. Without a pipe it leaves checkpoints, and throws InputError unless
/// the events that the state counts are in the files as they were written.
Checkpoint write_events(Pipeline& pipeline, Outputs& outputs, Checkpoint state, unsigned threads,
                        Progress& progress);

}  // namespace bcgen

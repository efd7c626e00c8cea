#pragma once

#include "bcgen/run/run.hpp"

namespace bcgen {

/// The part of `run` for options that have a folder.
RunResult run_into_folder(const ResolvedCard& card, const RunOptions& options, Progress& progress);

}  // namespace bcgen

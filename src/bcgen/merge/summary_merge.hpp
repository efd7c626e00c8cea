#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bcgen/support/progress.hpp"

namespace bcgen {

/// The text of one summary for the runs of all these. Throws InputError unless they have the same
/// physics, and seeds of their own.
std::string merged_summary(const std::vector<std::filesystem::path>& paths, Progress& progress);

}  // namespace bcgen

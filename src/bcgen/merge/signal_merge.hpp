#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "bcgen/support/progress.hpp"

namespace bcgen {

/// Joins signal tables, numbers their events anew from 1, and gives their count. Throws InputError
/// if one is broken or repeats an event, and unless the summary.json beside each shows that they
/// have the same physics and that no event is missing. A single table needs no summary.
std::uint64_t merge_signal_tables(const std::vector<std::filesystem::path>& inputs,
                                  const std::filesystem::path& output, Progress& progress);

}  // namespace bcgen

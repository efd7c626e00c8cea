#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "bcgen/support/progress.hpp"

namespace bcgen {

/// Whether it ends in .csv, before the suffix of any compression.
bool has_name_of_table(const std::filesystem::path& path);

/// Joins signal tables, numbers their events anew from 1, and gives their count. Throws InputError
/// if one is broken, has other weights or repeats an event, or if the summary.json beside it shows
/// that it has another card or has lost events.
std::uint64_t merge_signal_tables(const std::vector<std::filesystem::path>& inputs,
                                  const std::filesystem::path& output, Progress& progress);

}  // namespace bcgen

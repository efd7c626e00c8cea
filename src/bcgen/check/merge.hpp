#pragma once

#include <filesystem>
#include <vector>

#include "bcgen/lhe/lhe_header.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

/// Joins our LHE files into one, compressed as its name says, and returns its header. Every event
/// is checked on its way, unless a seal vouches for its file. Throws InputError for other physics
/// or another style, events that would come twice, or a broken file; `output` is then as it was.
LheHeader merge(const std::vector<std::filesystem::path>& inputs,
                const std::filesystem::path& output, unsigned threads, Progress& progress);

}  // namespace bcgen

#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "bcgen/generator/results.hpp"

namespace bcgen {

/// The few figures of a summary, of one run or of several, that say whose it is.
struct SummaryFacts {
  std::vector<std::uint64_t> seeds;
  std::uint64_t events = 0;
  Estimate cross_section;
  std::string card;  ///< but for what runs that can be joined may differ in
};

/// Empty if the file is missing, or is not the summary of a run.
std::optional<SummaryFacts> facts_of_summary(const std::filesystem::path& path);

/// The text of one summary for the runs of all these. Throws InputError unless they have the same
/// card, and seeds of their own.
std::string merged_summary(const std::vector<std::filesystem::path>& paths);

}  // namespace bcgen

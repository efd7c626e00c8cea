#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>
#include "bcgen/generator/results.hpp"
#include "bcgen/store/run_record.hpp"

namespace bcgen {

/// The few figures of a summary, of one run or of several, that say whose it is.
struct SummaryFacts {
  std::vector<std::uint64_t> seeds;
  std::uint64_t events = 0;
  Estimate cross_section;
  RunRecord record;
  std::map<std::string, std::uint64_t> sizes;  ///< of the event files, if it has them
};

/// Null if the file is missing or is no JSON.
nlohmann::ordered_json read_summary(const std::filesystem::path& path);

/// Empty unless it is the summary of a run, or of several.
std::optional<SummaryFacts> facts_in(const nlohmann::ordered_json& summary);
std::optional<SummaryFacts> facts_of_summary(const std::filesystem::path& path);

/// Each file's name, with its checksum or with "".
using ListedFiles = std::map<std::string, std::string>;

/// The "files" of a summary.json; none if it is missing or no summary of ours.
ListedFiles files_in_summary(const std::filesystem::path& path);

}  // namespace bcgen

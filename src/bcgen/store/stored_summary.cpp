#include "bcgen/store/stored_summary.hpp"

#include <fstream>
#include <nlohmann/json.hpp>

#include "bcgen/store/migration/migration.hpp"

namespace bcgen {
namespace {

using nlohmann::ordered_json;

RunRecord record_in(const ordered_json& summary) {
  if (!summary.contains("physics")) return migration::record_of_summary(summary);
  return {summary.at("version"), summary.at("card"), summary.at("physics").get<Physics>()};
}

}  // namespace

ordered_json read_summary(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return {};
  ordered_json summary = ordered_json::parse(std::ifstream(path), nullptr, false);
  return summary.is_discarded() ? ordered_json() : summary;
}

std::optional<SummaryFacts> facts_in(const ordered_json& summary) {
  try {
    if (summary.at("generator") != "bcgen") return std::nullopt;
    SummaryFacts facts{summary.contains("seeds")
                           ? summary.at("seeds").get<std::vector<std::uint64_t>>()
                           : std::vector{summary.at("seed").get<std::uint64_t>()},
                       summary.at("events"),
                       {summary.at("cross_section_pb"), summary.at("error_pb")},
                       record_in(summary)};
    if (summary.contains("sizes")) summary.at("sizes").get_to(facts.sizes);
    return facts.seeds.empty() ? std::nullopt : std::optional(std::move(facts));
  } catch (const ordered_json::exception&) {
    return std::nullopt;
  }
}

std::optional<SummaryFacts> facts_of_summary(const std::filesystem::path& path) {
  return facts_in(read_summary(path));
}

ListedFiles files_in_summary(const std::filesystem::path& path) {
  try {
    const ordered_json summary = read_summary(path);
    if (summary.at("generator") != "bcgen") return {};
    const ordered_json checksums = summary.value("checksums", ordered_json::object());
    ListedFiles files;
    for (const std::string name : summary.at("files")) files[name] = checksums.value(name, "");
    return files;
  } catch (const ordered_json::exception&) {
    return {};
  }
}

}  // namespace bcgen

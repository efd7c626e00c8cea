#include "bcgen/report/summary_merge.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "bcgen/error.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

using Summary = nlohmann::ordered_json;

/// One run's object at some place of the summary.
struct Contribution {
  const Summary* object;
  double weight;  ///< the run's hard events
  /// The relative error of the integration, which all runs share. Empty if that is the whole error.
  std::optional<double> shared_error;
};

Summary read_summary(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return {};
  return Summary::parse(std::ifstream(path), nullptr, false);
}

/// All that the runs must have in common.
std::string common_card(const Summary& summary) {
  constexpr std::array free_keys{"seed = ", "count = ", "compression = ", "events_per_file = "};
  std::string card;
  for (const std::string_view line :
       split(summary.at("card").get_ref<const std::string&>(), "\n")) {
    const auto is_set_by_line = [&](std::string_view key) { return line.starts_with(key); };
    if (std::ranges::none_of(free_keys, is_set_by_line)) card.append(line) += '\n';
  }
  return card;
}

std::optional<SummaryFacts> facts_in(const Summary& summary) {
  try {
    if (summary.at("generator") != "bcgen" || !summary.at("card").is_string()) return std::nullopt;
    return SummaryFacts{summary.contains("seeds")
                            ? summary.at("seeds").get<std::vector<std::uint64_t>>()
                            : std::vector{summary.at("seed").get<std::uint64_t>()},
                        summary.at("events"),
                        {summary.at("cross_section_pb"), summary.at("error_pb")},
                        common_card(summary)};
  } catch (const Summary::exception&) {
    return std::nullopt;
  }
}

Contribution contribution_of(const Summary& run) {
  if (!run.contains("shower") || !run.at("shower").contains("trials")) {
    return {&run, run.at("events")};
  }
  const double all = run.at("error_pb").get<double>() / run.at("cross_section_pb").get<double>();
  const Summary& decay = run.at("decay");
  const double own =
      decay.at("efficiency_error").get<double>() / decay.at("efficiency").get<double>();
  return {&run, run.at("shower").at("trials"), std::sqrt(std::max(all * all - own * own, 0.0))};
}

/// The error of a weighted mean: the runs' own errors average down, and the shared one does not.
double joined_error(const std::vector<Contribution>& parts, const std::string& key) {
  double weights = 0, shared = 0, own_squares = 0;
  for (const auto& [object, weight, shared_error] : parts) {
    const double error = object->at(key);
    double common = shared_error ? 0 : error;
    if (shared_error && key == "error_pb") {
      common = std::min(error, *shared_error * object->at("cross_section_pb").get<double>());
    }
    weights += weight;
    shared += weight * common;
    own_squares += weight * weight * (error * error - common * common);
  }
  return std::sqrt(shared * shared + own_squares) / weights;
}

/// Counts add up, measured values are averaged, each remark stands once, and whatever all runs have
/// alike is kept.
// NOLINTNEXTLINE(misc-no-recursion)
Summary joined_objects(const std::vector<Contribution>& parts, bool all_counts) {
  const std::set<std::string> counts{"completed", "events", "failed",
                                     "showered",  "trials", "vetoed"};
  Summary result = Summary::object();
  for (const Contribution& part : parts) {
    for (const auto& item : part.object->items()) {
      const std::string& key = item.key();
      if (result.contains(key)) continue;
      std::vector<Contribution> having = parts;
      std::erase_if(having, [&](const Contribution& one) { return !one.object->contains(key); });
      Summary& value = result[key] = item.value();
      if (value.is_object()) {
        for (Contribution& one : having) one.object = &one.object->at(key);
        value = joined_objects(having, key == "messages");
      } else if (key == "warnings" || key == "notices") {
        for (const Contribution& one : having) {
          for (const Summary& line : one.object->at(key)) {
            if (std::find(value.begin(), value.end(), line) == value.end()) value.push_back(line);
          }
        }
      } else if (all_counts || counts.contains(key)) {
        std::uint64_t sum = 0;
        for (const Contribution& one : having) sum += one.object->at(key).get<std::uint64_t>();
        value = sum;
      } else if (key == "error_pb" || key == "efficiency_error" || key == "excess_error") {
        value = joined_error(having, key);
      } else if (value.is_number_float()) {
        // As an offset, so that equal values stay exactly what they are.
        double weights = 0, offsets = 0;
        for (const Contribution& one : having) {
          weights += one.weight;
          offsets += one.weight * (one.object->at(key).get<double>() - value.get<double>());
        }
        value = value.get<double>() + offsets / weights;
      }
    }
  }
  return result;
}

}  // namespace

std::optional<SummaryFacts> facts_of_summary(const std::filesystem::path& path) {
  return facts_in(read_summary(path));
}

std::string merged_summary(const std::vector<std::filesystem::path>& paths) {
  std::vector<Summary> runs;
  std::set<std::uint64_t> seeds;
  for (const std::filesystem::path& path : paths) {
    Summary& run = runs.emplace_back(read_summary(path));
    const std::optional<SummaryFacts> facts = facts_in(run);
    if (!facts) {
      throw InputError(path.string() +
                       ": is missing, or is not the summary of a bcgen run. Give only the "
                       "summary.json of runs that have ended.");
    }
    if (common_card(run) != common_card(runs.front())) {
      throw InputError(path.string() + ": has another card than " + paths.front().string() +
                       ". Join only runs that differ in their seeds and their numbers of events.");
    }
    for (const std::uint64_t seed : facts->seeds) {
      if (seeds.insert(seed).second) continue;
      throw InputError(path.string() + ": has the seed " + std::to_string(seed) +
                       " a second time, and so the same events. Leave it out.");
    }
    // These describe one run alone.
    for (const char* key :
         {"seed", "seeds", "instruction_set", "unweighting", "files", "checksums", "integration"}) {
      run.erase(key);
    }
  }
  try {
    std::vector<Contribution> parts;
    parts.reserve(runs.size());
    for (const Summary& run : runs) parts.push_back(contribution_of(run));
    Summary all = joined_objects(parts, false);
    all["seeds"] = seeds;
    return all.dump(2) + "\n";
  } catch (const Summary::exception& fault) {
    throw InputError(std::string("one of the summaries has been edited or damaged (") +
                     fault.what() + "). Make that run again, or leave it out.");
  }
}

}  // namespace bcgen

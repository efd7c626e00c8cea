#include "bcgen/selection/pilot_file.hpp"

#include <algorithm>
#include <fstream>

#include "bcgen/error.hpp"
#include "bcgen/selection/pilot_json.hpp"
#include "bcgen/stream/atomic_file.hpp"
#include "bcgen/stream/checksum.hpp"

namespace bcgen {
namespace {

using nlohmann::json;

// Release 0.2.0 looks for these words, and then makes the file again in its own format.
constexpr const char* pilot_kind = "bcgen shower pilot";
constexpr int pilot_format = 2;

const char* slot_of(bool has_shower) { return has_shower ? "with_shower" : "without_shower"; }

json json_of_pilot(const Pilot& pilot) {
  const SelectedCrossSections& after = pilot.cross_sections;
  json content{{"record", pilot.record},
               {"total", json_of(after.total)},
               {"gg", json_of(after.gg)},
               {"qqbar", json_of(after.qqbar)},
               {"efficiency",
                {{"share", json_of(after.efficiency.share)},
                 {"before_cuts", json_of(after.efficiency.before_cuts)},
                 {"varied_shares", after.efficiency.varied_shares},
                 {"varied_cross_sections", after.efficiency.varied_cross_sections}}},
               {"scale_band", {after.scale_band.low, after.scale_band.high}},
               {"candidates_per_trial", pilot.candidates_per_trial},
               {"events_per_trial", pilot.events_per_trial},
               {"mean_weight_factor", pilot.mean_weight_factor},
               {"least_passing_pt", pilot.least_passing_pt}};
  for (const Estimate& state : after.states) content["states"].push_back(json_of(state));
  for (const auto& [one_in, decays] : pilot.thinnings) {
    content["thinnings"].push_back({{"one_in", one_in}, {"decays", decays}});
  }
  if (pilot.k_factor != 1) content["k_factor"] = pilot.k_factor;
  if (const auto& region = pilot.region) {
    content["region"] = {{"pt_min", region->least_pt},
                         {"y_min", region->rapidity.low},
                         {"y_max", region->rapidity.high},
                         {"factor", region->factor}};
  }
  if (pilot.cut_costs) content["cut_costs"] = json_of(*pilot.cut_costs);
  if (pilot.reach) {
    content["reach"] = {{"factor", pilot.reach->factor}, {"floor", pilot.reach->floor}};
  }
  return {{"format", pilot_format}, {"checksum", crc_of(content.dump())}, {"content", content}};
}

bool is_sound(const Thinning& thinning) {
  const auto is_whole = [](const std::vector<std::uint16_t>& cells) {
    return cells.size() == Thinning::cells && std::ranges::count(cells, 0) == 0;
  };
  return is_whole(thinning.one_in) && is_whole(thinning.decays);
}

std::optional<Pilot> pilot_in_format_2(const json& stored, const Generator& generator) {
  const json& content = stored.at("content");
  if (stored.at("format") != pilot_format || stored.at("checksum") != crc_of(content.dump())) {
    return std::nullopt;
  }
  std::optional<Pilot> pilot = pilot_in_json(content, generator);
  if (!pilot) return std::nullopt;
  pilot->cross_sections.scale_band = {content.at("scale_band").at(0),
                                      content.at("scale_band").at(1)};
  pilot->least_passing_pt = content.at("least_passing_pt");
  if (const auto reach = content.find("reach"); reach != content.end()) {
    pilot->reach = {reach->at("factor"), reach->at("floor")};
  }
  if (const auto costs = content.find("cut_costs"); costs != content.end()) {
    pilot->cut_costs = cut_costs_in(*costs, generator.setup().decay.cuts);
  }
  return pilot;
}

/// A file of format 1 is the pilot with a shower, and keeps its own form in that place.
json pilots_in_file(const std::filesystem::path& path) {
  json empty{{"kind", pilot_kind}, {"format", pilot_format}};
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return empty;
  json file = std::filesystem::is_regular_file(path, ignored)
                  ? json::parse(std::ifstream(path), nullptr, false)
                  : json();
  if (!file.contains("format") || !file.contains("kind") || file["kind"] != pilot_kind) {
    throw InputError(path.string() +
                     ": should hold the pilot run that goes with the grid, but is damaged or is "
                     "another file. Move or remove it, and the pilot is run again.");
  }
  if (file["format"] != 1) return file;
  empty[slot_of(true)] = std::move(file);
  return empty;
}

/// Whether a later release wrote the file, or one of the pilots in it.
bool has_later_format(const json& file) {
  const auto is_later = [](const json& part) {
    return part.contains("format") && part["format"] != 1 && part["format"] != pilot_format;
  };
  return is_later(file) || std::ranges::any_of(file, is_later);
}

}  // namespace

std::optional<Pilot> pilot_in_json(const json& content, const Generator& generator) {
  const json& efficiency = content.at("efficiency");
  Pilot pilot{.record = content.at("record"),
              .cross_sections = {.total = estimate_in(content.at("total")),
                                 .gg = estimate_in(content.at("gg")),
                                 .qqbar = estimate_in(content.at("qqbar")),
                                 .efficiency = {estimate_in(efficiency.at("share")),
                                                estimate_in(efficiency.at("before_cuts")),
                                                efficiency.at("varied_shares"),
                                                efficiency.at("varied_cross_sections")}},
              .k_factor = generator.setup().tuning.k_factor,
              .candidates_per_trial = content.at("candidates_per_trial"),
              .events_per_trial = content.at("events_per_trial"),
              .mean_weight_factor = content.at("mean_weight_factor")};
  for (const json& state : content.at("states")) {
    pilot.cross_sections.states.push_back(estimate_in(state));
  }
  if (const auto region = content.find("region"); region != content.end()) {
    pilot.region = {
        region->at("pt_min"), {region->at("y_min"), region->at("y_max")}, region->at("factor")};
  }
  pilot.cross_sections *= pilot.k_factor / content.value("k_factor", 1.0);
  for (const json& thinning : content.at("thinnings")) {
    pilot.thinnings.push_back({thinning.at("one_in"), thinning.at("decays")});
  }
  const bool suits = pilot.thinnings.size() == generator.subprocess_count() &&
                     std::ranges::all_of(pilot.thinnings, is_sound) &&
                     pilot.cross_sections.states.size() == generator.states().size() &&
                     pilot.candidates_per_trial > 0;
  return suits ? std::optional(std::move(pilot)) : std::nullopt;
}

std::string to_text(const Pilot& pilot) { return json_of_pilot(pilot).dump(); }

std::optional<Pilot> pilot_in_text(std::string_view text, const Generator& generator) {
  try {
    return pilot_in_format_2(json::parse(text), generator);
  } catch (const json::exception&) {
    return std::nullopt;
  }
}

std::filesystem::path pilot_file_of(const std::filesystem::path& grid) {
  return grid.string() + ".pilot";
}

std::optional<Pilot> stored_pilot(const Generator& generator, const PilotOptions& options,
                                  const Physics& record) {
  if (options.grid.empty()) return std::nullopt;
  const std::filesystem::path path = pilot_file_of(options.grid);
  const json file = pilots_in_file(path);
  if (has_later_format(file)) {
    options.progress.notice(path.string() +
                            " has the format of a later release, and is left alone. The pilot is "
                            "run again and is not stored; to store it, give --grid another name.");
    return std::nullopt;
  }
  const auto stored = file.find(slot_of(options.shower.has_value()));
  try {
    if (stored != file.end()) {
      std::optional<Pilot> pilot =
          options.shower && stored->at("format") == 1
              ? pilot_in_format_1(*stored, generator, record, options.shower->max_excess)
              : pilot_in_format_2(*stored, generator);
      if (pilot && pilot->record == record) return pilot;
    }
  } catch (const json::exception&) {  // NOLINT(bugprone-empty-catch): it is made again
  }
  if (!options.shower) {
    if (auto pilot = pilot_in_acceptance_1(generator, options, record)) return pilot;
  }
  if (stored != file.end()) {
    options.progress.notice(path.string() + " was made for other settings, and is made again.");
  }
  return std::nullopt;
}

void store_pilot(const Pilot& pilot, const std::filesystem::path& grid) {
  const std::filesystem::path path = pilot_file_of(grid);
  json file = pilots_in_file(path);
  if (has_later_format(file)) return;
  file[slot_of(pilot.reach.has_value())] = json_of_pilot(pilot);
  write_whole_file(path, file.dump() + "\n");
}

}  // namespace bcgen

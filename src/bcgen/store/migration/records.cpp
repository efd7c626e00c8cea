#include <fmt/core.h>

#include "bcgen/card/card.hpp"
#include "bcgen/pdf/location.hpp"
#include "bcgen/store/migration/migration.hpp"
#include "bcgen/stream/text_file.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::migration {
namespace {

void add_unrecorded_masses(Physics& physics) {
  const auto kind = physics.find("model.meson_mass"), states = physics.find("process.states");
  if (kind == physics.end() || kind->second != "physical" || states == physics.end()) return;
  for (const std::string_view state : words_of(states->second, ", ")) {
    if (const auto mass = unrecorded_mass(state)) {
      physics.try_emplace(mass_key(state), fmt::format("{}", *mass));
    }
  }
}

}  // namespace

std::optional<double> unrecorded_mass(std::string_view state) {
  static const std::map<std::string_view, double> masses{
      {"1S0", 6.27447}, {"3S1", 6.332},   {"1P1", 6.75},    {"3P0", 6.706},    {"3P1", 6.765},
      {"3P2", 6.768},   {"1S0_8", 6.968}, {"3S1_8", 6.968}, {"2_1S0", 6.8712}, {"2_3S1", 6.903}};
  return masses.contains(state) ? std::optional(masses.at(state)) : std::nullopt;
}

void make_comparable(Physics& first, Physics& second) {
  add_unrecorded_masses(first);
  add_unrecorded_masses(second);
  // Up to 0.3.0 it was not recorded.
  if (!first.contains(pdf_members_key)) second.erase(pdf_members_key);
  if (!second.contains(pdf_members_key)) first.erase(pdf_members_key);
}

bool is_unwritten_default(std::string_view line) {
  return line == R"(tune = "none")" || line == "tune_variations = false" ||
         line == R"(engine = "builtin")" || line == "pythia6_codes = false" ||
         line == R"(acceptance = "none")";
}

RunRecord partial_record(std::string version, std::string card, std::string_view evtgen) {
  RunRecord record{std::move(version), std::move(card), {}, false};
  for (const std::string_view line : words_of(evtgen, "\n")) {
    const std::string_view key = line.substr(0, line.find(' '));
    record.physics[std::string(key)] = trimmed(line.substr(key.size()));
  }
  return record;
}

/// Its figures say more than its card.
RunRecord record_of_summary(const nlohmann::ordered_json& summary) {
  Physics physics;
  for (const auto& [name, state] : summary.at("states").items()) {
    physics[mass_key(name)] = fmt::format("{}", state.at("mass").get<double>());
  }
  if (summary.contains("decay") && summary.at("decay").contains("evtgen")) {
    const auto& evtgen = summary.at("decay").at("evtgen");
    physics["decay.engine"] = evtgen.at("versions");
    physics["decay.main_table"] = evtgen.at("main_table");
    physics["decay.particle_table"] = evtgen.at("particle_table");
  }
  return {summary.at("version"), summary.at("card"), physics, false};
}

RunRecord record_of_campaign(const std::filesystem::path& folder, const std::string& card) {
  const std::filesystem::path evtgen = folder / "evtgen/record";
  return partial_record("", card, is_file(evtgen) ? read_text_file(evtgen, card_size_limit) : "");
}

}  // namespace bcgen::migration

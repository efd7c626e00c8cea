#include "bcgen/run/run_record.hpp"

#include <fmt/core.h>

#include "bcgen/card/card_difference.hpp"
#include "bcgen/card/physics_record.hpp"
#include "bcgen/shower/pythia_lines.hpp"
#include "bcgen/stream/checksum.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

constexpr const char* pythia_key = "shower.pythia";

Physics with_keys_of(const Physics& other, Physics physics) {
  std::erase_if(physics, [&](const auto& setting) { return !other.contains(setting.first); });
  return physics;
}

}  // namespace

ShowerRecord record_of_shower(const ResolvedCard& card, const Shower* shower) {
  if (shower == nullptr) return {};
  // Without the cascade Pythia makes these decays, from the card's masses and shares.
  ShowerRecord record{.physics = decay_physics_of({.cascade = true}, card.setup.levels)};
  auto& [texts, physics] = record;
  physics.erase("decay.cascade");
  for (const std::string& file : card.settings.shower.command_files) {
    texts.push_back(text_of_command_file(file));
  }
  physics["shower.enabled"] = "true";
  physics["shower.settings"] = joined(with_files_as_lines(card.settings.shower).settings, "\n");
  physics[pythia_key] = Shower::pythia_version();
  for (const std::filesystem::path& file : shower->files_read()) {
    physics["shower.file." + file.filename().string()] += checksum_of_files({file});
  }
  return record;
}

Physics physics_of_run(const Settings& settings, Physics of_events, const ShowerRecord& shower) {
  Physics physics = std::move(of_events);
  physics["events.weights"] = settings.events.have_unit_weights() ? "unit" : "in pb";
  physics.insert(shower.physics.begin(), shower.physics.end());
  return physics;
}

RunRecord partial_record(std::string version, std::string card, std::string_view evtgen) {
  RunRecord record{std::move(version), std::move(card), {}, false};
  for (const std::string_view line : words_of(evtgen, "\n")) {
    const std::string_view key = line.substr(0, line.find(' '));
    record.physics[std::string(key)] = trimmed(line.substr(key.size()));
  }
  return record;
}

std::optional<PhysicsDifference> physics_difference(const RunRecord& first,
                                                    const RunRecord& second) {
  if (first.is_whole && second.is_whole) return first_difference(first.physics, second.physics);
  const auto of_cards =
      card_difference(first.card, second.card, {.of_job = false, .file_names = true});
  return of_cards ? of_cards
                  : first_difference(with_keys_of(second.physics, first.physics),
                                     with_keys_of(first.physics, second.physics));
}

std::optional<std::string> run_difference(RunRecord earlier, RunRecord present) {
  // A later release goes on with stored work, whichever Pythia it brings.
  if (earlier.version != present.version) {
    earlier.physics.erase(pythia_key);
    present.physics.erase(pythia_key);
  }
  auto found = card_difference(earlier.card, present.card, {});
  if (!found) found = physics_difference(earlier, present);
  if (!found) return std::nullopt;
  return fmt::format("{} was {} and is now {}", found->key, found->first, found->second);
}

bool has_command_files(const RunRecord& record) {
  return record.card.find("\nenabled = true\ncommand_files = [\"") != std::string::npos;
}

}  // namespace bcgen

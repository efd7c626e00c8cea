#include "bcgen/card/stored_masses.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bcgen/card/card.hpp"
#include "bcgen/generator/grid_file.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

/// The mesons whose physical mass matters to a run.
std::vector<State> mesons_with_mass(const Settings& settings) {
  std::vector<State> mesons;
  if (settings.model.meson_mass != MesonMass::physical) return mesons;
  for (const CascadeLevel& level :
       cascade_of(spectrum_of(settings.model), process_of(settings).states)) {
    mesons.push_back(level.state);
  }
  return mesons;
}

Settings with_unrecorded_masses(Settings settings) {
  for (const State& meson : mesons_with_mass(settings)) {
    std::optional<double>& mass = settings.model.states[std::string(meson.info.name)].mass;
    if (!mass) mass = unrecorded_mass(meson.info.name).value_or(meson.mass);
  }
  return settings;
}

}  // namespace

std::string to_stored_toml(const Settings& settings) {
  Settings stored = settings;
  for (const State& meson : mesons_with_mass(settings)) {
    stored.model.states[std::string(meson.info.name)].mass = meson.mass;
  }
  return to_toml(stored);
}

Settings parse_stored_card(std::string_view text, const std::string& name) {
  return with_unrecorded_masses(parse_settings(text, name));
}

Settings with_masses_of(const Settings& stored, Settings settings, Progress& progress) {
  std::vector<std::string> kept;
  for (const State& meson : mesons_with_mass(settings)) {
    const std::string name(meson.info.name);
    const std::optional<double> mass = stored.model.overrides_of(name).mass;
    if (!mass || *mass == meson.mass || settings.model.overrides_of(name).mass) continue;
    settings.model.states[name].mass = mass;
    kept.push_back(fmt::format("{} GeV for {} (the default is {})", *mass, name, meson.mass));
  }
  if (!kept.empty()) {
    progress.notice("the stored work keeps the masses that it began with: " + joined(kept, ", ") +
                    ". For the defaults, start anew with a new grid.");
  }
  return settings;
}

ResolvedCard with_masses_of(const Settings& stored, ResolvedCard card, Progress& progress) {
  const Settings settings = with_masses_of(stored, card.settings, progress);
  if (settings == card.settings) return card;
  return {settings, resolve(settings)};
}

ResolvedCard with_masses_of_grid(const std::filesystem::path& grid, ResolvedCard card,
                                 Progress& progress) {
  const Settings& settings = card.settings;
  std::error_code missing;
  if (settings.integration.grid == GridUse::train ||
      !std::filesystem::is_regular_file(grid, missing)) {
    return card;
  }
  const Physics physics = read_grid_file(grid).physics;
  const auto is_affected = [&](const std::string& name) {
    return unrecorded_mass(name) && !physics.contains(mass_key(name)) &&
           !settings.model.overrides_of(name).mass;
  };
  if (std::ranges::none_of(settings.process.states, is_affected)) return card;
  // A grid for other physics is refused later, and needs no word about its masses.
  const Settings earlier = with_unrecorded_masses(settings);
  const auto difference = first_difference(resolve(earlier).physics, physics);
  if (difference && !difference->key.starts_with("pdf.") && !difference->key.ends_with(".mass")) {
    return card;
  }
  return with_masses_of(earlier, std::move(card), progress);
}

}  // namespace bcgen

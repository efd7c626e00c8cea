#include "bcgen/store/stored_card.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bcgen/card/card.hpp"
#include "bcgen/spectrum/cascade_levels.hpp"
#include "bcgen/store/grid_file.hpp"
#include "bcgen/store/migration/migration.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

/// The mesons whose physical mass matters to a run.
std::vector<State> mesons_with_mass(const Settings& settings) {
  std::vector<State> mesons;
  if (settings.model.meson_mass != MesonMass::physical) return mesons;
  const Spectrum spectrum(settings.model);
  for (const CascadeLevel& level :
       cascade_of(spectrum, spectrum.with_parts(settings.process.states, {}))) {
    mesons.push_back(level.state);
  }
  return mesons;
}

Settings with_unrecorded_masses(Settings settings) {
  for (const State& meson : mesons_with_mass(settings)) {
    std::optional<double>& mass = settings.model.states[std::string(meson.info.name)].mass;
    if (!mass) mass = migration::unrecorded_mass(meson.info.name).value_or(meson.mass);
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

Settings with_defaults_of(const Settings& begun, Settings settings, Progress& progress) {
  std::vector<std::string> kept;
  for (const State& meson : mesons_with_mass(settings)) {
    const std::string name(meson.info.name);
    const std::optional<double> mass = begun.model.overrides_of(name).mass;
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

std::optional<Settings> settings_of_grid(const std::filesystem::path& grid,
                                         const Settings& settings) {
  std::error_code missing;
  if (settings.integration.grid == GridUse::train ||
      !std::filesystem::is_regular_file(grid, missing)) {
    return std::nullopt;
  }
  const Physics physics = read_grid_file(grid).physics;
  const auto is_unrecorded = [&](const std::string& name) {
    return migration::unrecorded_mass(name) && !physics.contains(mass_key(name)) &&
           !settings.model.overrides_of(name).mass && physics.contains("process.states") &&
           std::ranges::count(words_of(physics.at("process.states"), ", "), name) > 0;
  };
  if (std::ranges::none_of(settings.process.states, is_unrecorded)) return std::nullopt;
  return with_unrecorded_masses(settings);
}

}  // namespace bcgen

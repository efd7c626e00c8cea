#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "bcgen/card/settings.hpp"
#include "bcgen/support/progress.hpp"

/// Defaults change, as masses are measured, but stored work goes on with those that it began with.
namespace bcgen {

/// The card as a checkpoint or a campaign stores it: with the mass of every meson in its cascade.
std::string to_stored_toml(const Settings& settings);

/// Reads such a card, called `name`.
Settings parse_stored_card(std::string_view text, const std::string& name);

/// What the grid was made with, if it is to be used and the defaults have changed since.
std::optional<Settings> settings_of_grid(const std::filesystem::path& grid,
                                         const Settings& settings);

/// Where `settings` leave a mass to its default, they take the one that the work has `begun` with.
Settings with_defaults_of(const Settings& begun, Settings settings, Progress& progress);

}  // namespace bcgen

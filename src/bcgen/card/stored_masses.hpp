#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "bcgen/card/settings.hpp"
#include "bcgen/support/progress.hpp"

/// Default masses change as they are measured, but stored work goes on with those it began with.
namespace bcgen {

/// The card as a checkpoint or a campaign stores it: with the mass of every meson in its cascade.
std::string to_stored_toml(const Settings& settings);

/// Reads such a card, called `name`. A mass that it lacks is that of release 0.1.1.
Settings parse_stored_card(std::string_view text, const std::string& name);

/// Where `settings` leave a mass to its default, they take that of `stored`.
Settings with_masses_of(const Settings& stored, Settings settings, Progress& progress);
ResolvedCard with_masses_of(const Settings& stored, ResolvedCard card, Progress& progress);

/// The same for a grid that does not record its masses, if it exists and is to be used.
ResolvedCard with_masses_of_grid(const std::filesystem::path& grid, ResolvedCard card,
                                 Progress& progress);

}  // namespace bcgen

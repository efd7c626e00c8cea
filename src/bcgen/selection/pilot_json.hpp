#pragma once

#include <nlohmann/json.hpp>
#include <optional>

#include "bcgen/selection/pilot.hpp"

/// What the readers of all formats of a pilot share.
namespace bcgen {

/// The thinnings, the cross sections and the rates. Empty if they do not suit the generator.
/// Throws nlohmann::json::exception if one is missing.
std::optional<Pilot> pilot_in_json(const nlohmann::json& content, const Generator& generator);

/// The "acceptance" that release 0.2.0 kept in the grid file, for cuts without a shower.
std::optional<Pilot> pilot_in_acceptance_1(const Generator& generator, const PilotOptions& options,
                                           const Physics& record);

/// Its GRID.pilot, for cuts after the shower.
std::optional<Pilot> pilot_in_format_1(const nlohmann::json& file, const Generator& generator,
                                       const Physics& record, double max_excess);

}  // namespace bcgen

#pragma once

#include <nlohmann/json.hpp>
#include <optional>

#include "bcgen/selection/pilot.hpp"

/// What the readers of all formats of a pilot share.
namespace bcgen {

inline nlohmann::json json_of(const Estimate& estimate) {
  return {{"value", estimate.value}, {"error", estimate.error}};
}

inline Estimate estimate_in(const nlohmann::json& object) {
  return {object.at("value"), object.at("error")};
}

nlohmann::json json_of(const CutCosts& costs);
/// Empty if one of the `cuts` is not among them.
std::optional<CutCosts> cut_costs_in(const nlohmann::json& object,
                                     std::span<const ProductCut> cuts);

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

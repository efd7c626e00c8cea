#pragma once

#include <filesystem>

#include "bcgen/run/run_record.hpp"

/// A campaign's folder holds the record of its jobs as card.toml and physics.json.
namespace bcgen {

void write_campaign_physics(const std::filesystem::path& folder, const Physics& physics);

/// Partial for a campaign that release 0.3.0 or an earlier one began.
RunRecord read_campaign_record(const std::filesystem::path& folder);

}  // namespace bcgen

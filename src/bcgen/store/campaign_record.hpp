#pragma once

#include <filesystem>

#include "bcgen/store/run_record.hpp"

/// A campaign's folder holds the record of its jobs as card.toml and physics.json.
namespace bcgen {

void write_campaign_physics(const std::filesystem::path& folder, const Physics& physics);

RunRecord read_campaign_record(const std::filesystem::path& folder);

}  // namespace bcgen

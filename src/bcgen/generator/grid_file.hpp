#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>
#include "bcgen/generator/integration.hpp"
#include "bcgen/generator/physics.hpp"
#include "bcgen/sampling/training.hpp"

namespace bcgen {

/// What `--grid` stores. docs/sampling.md describes the file.
struct GridFile {
  struct Entry {
    TrainedGrid trained;
    Integral integral;
  };

  Physics physics;
  std::uint64_t integration_seed = 0;
  double max_excess = 0;
  std::vector<Entry> subprocesses;  ///< in the order of subprocesses_of
  /// Release 0.2.0 kept a pilot run here, with its own checksum. It is passed on as JSON text.
  std::string acceptance;
};

std::string to_text(const GridFile& file);

/// FNV-1a of the content as CBOR, which holds each number exactly.
std::uint64_t checksum_of_json(const nlohmann::json& content);

/// Changes with any number of the grids and their integrals.
std::uint64_t checksum_of(const GridFile& file);

/// Throws InputError for a file that is no grid, is damaged, or comes from a later release.
GridFile read_grid_file(const std::filesystem::path& path);

}  // namespace bcgen

#pragma once

#include <filesystem>

#include "bcgen/generator/preparation.hpp"

/// What `--grid` stores. The file is JSON, with the `format` "bcgen grid", the `version` 2, and as
/// `checksum` the 64-bit FNV-1a hash of `content` in CBOR, which has:
///   physics        the settings by card key, with a checksum for the PDF, and any `model.tune`
///   subprocesses   the knots and heights of each one's channels, its training history, integrals
///                  and cap, and as `mean_shape` the mean of the tune's factor in pT, if not 1
///   focus_pt       for tight cuts
///   focus_map      for a decay volume
/// These have a meaning only with the channels' mappings and the order of the subprocesses, so
/// those are part of the format.
namespace bcgen {

/// Tells apart two trainings: with the same checksum, settings and instruction set, a generator
/// gives the same events.
std::uint64_t checksum_of(const Grids& grids);

/// Throws InputError for a file that is no grid, is damaged, or comes from a later release.
Grids read_grid_file(const std::filesystem::path& path);

/// None if there is no file, or if it is to be replaced. Throws InputError if it does not fit.
std::optional<Grids> stored_grids(const std::filesystem::path& path, const HardSetup& setup);

std::string to_text(const Grids& grids);

/// The file appears under its name only when whole.
void store_grids(const Grids& grids, const std::filesystem::path& path);

}  // namespace bcgen

#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "bcgen/selection/pilot.hpp"

/// How a pilot is stored: in GRID.pilot, and in a checkpoint. docs/selection.md describes the file.
namespace bcgen {

std::string to_text(const Pilot& pilot);
/// Empty unless the text is whole, and suits this generator.
std::optional<Pilot> pilot_in_text(std::string_view text, const Generator& generator);

std::filesystem::path pilot_file_of(const std::filesystem::path& grid);

/// The one with this record, from any release. Throws InputError if GRID.pilot is another file.
std::optional<Pilot> stored_pilot(const Generator& generator, const PilotOptions& options,
                                  const Physics& record);

/// The file holds one pilot with a shower and one without, and this replaces that of its kind.
void store_pilot(const Pilot& pilot, const std::filesystem::path& grid);

}  // namespace bcgen

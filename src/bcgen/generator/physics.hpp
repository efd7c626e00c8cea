#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace bcgen {

/// Every setting that shapes the distribution of events, as card key -> value. Seeds and counts
/// are not among them, and the PDF enters by its checksum, wherever its file lies.
using Physics = std::map<std::string, std::string>;

struct PhysicsDifference {
  std::string key;
  std::string first;
  std::string second;
};

/// The checksum of all members of the PDF sets, for events that have a weight for each.
inline constexpr const char* pdf_members_key = "pdf.members";

/// "model.states.3S1.mass"
std::string mass_key(std::string_view state);

/// Up to release 0.1.1 a mass was recorded only if the card set it, and was else this one. Empty
/// for a state that came later.
std::optional<double> unrecorded_mass(std::string_view state);

/// A mass that a record lacks counts as the `unrecorded_mass`. Of values with several lines it
/// gives the first that differs.
std::optional<PhysicsDifference> first_difference(const Physics& first, const Physics& second);

}  // namespace bcgen

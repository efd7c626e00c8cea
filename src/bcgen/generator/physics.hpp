#pragma once

#include <map>
#include <string>
#include <string_view>

namespace bcgen {

/// Every setting that shapes the distribution of events, as card key -> value. Seeds and counts
/// are not among them, and the PDF enters by its checksum, wherever its file lies.
using Physics = std::map<std::string, std::string>;

/// The checksum of all members of the PDF sets, for events that have a weight for each.
inline constexpr const char* pdf_members_key = "pdf.members";

inline std::string mass_key(std::string_view state) {
  return "model.states." + std::string(state) + ".mass";
}

}  // namespace bcgen

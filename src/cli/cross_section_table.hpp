#pragma once

#include <string>

#include "bcgen/card/settings.hpp"
#include "bcgen/generator/results.hpp"

namespace bcgen::cli {

/// The table that closes a run: each state's cross section, error and share, and the total with its
/// scale band.
std::string cross_section_table(const ResolvedCard& card, const CrossSections& cross_sections);

}  // namespace bcgen::cli

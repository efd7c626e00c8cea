#pragma once

#include <string>

#include "bcgen/decay/setup.hpp"
#include "bcgen/generator/results.hpp"

namespace bcgen::cli {

/// The table that closes a run: each state's cross section, error and share, and the total with its
/// scale band.
std::string cross_section_table(const Setup& setup, const CrossSections& cross_sections);

}  // namespace bcgen::cli

#pragma once

#include "bcgen/lhe/lhe_header.hpp"
#include "bcgen/selection/pilot.hpp"

namespace bcgen {

/// The header of a file with all the events of a run. `card` is TOML.
LheHeader run_header(const Sample& sample, const std::string& card, LheStyle style);

}  // namespace bcgen

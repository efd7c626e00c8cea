#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "bcgen/report/plot.hpp"
#include "bcgen/spectrum/spectrum.hpp"

namespace bcgen::report {

/// The spectroscopic term or the baryon's name, as a formula.
std::string symbol_of(const StateInfo& state);

/// An empty series for one of a run's states. Its colour and marker go by its `place` among them,
/// since no palette tells all known states apart. An octet or a sextet is dashed.
Series series_of(std::span<const State> states, std::size_t place);

}  // namespace bcgen::report

#pragma once

#include <functional>

#include "bcgen/generator/generator.hpp"
#include "bcgen/generator/reweighting.hpp"
#include "bcgen/histogram/weight_sums.hpp"

namespace bcgen {

/// The envelope of the total under the nine `scales`, from a few blocks of events that are made for
/// this alone. So a grid need not store it.
Band estimate_scale_band(const std::function<EventBlock(std::uint64_t)>& block_of,
                         const CrossSections& cross_sections, const Reweighting& scales);

/// The same envelope for these events, if their cross section is 1.
Band relative_scale_band(std::span<Event> events, std::size_t states, const Reweighting& scales);

/// The cross sections for a run with these `sums`. If its events have scale weights,
/// the band is theirs, so that it agrees with the event file.
CrossSections cross_sections_of_run(CrossSections cross_sections, const Uncertainty& uncertainty,
                                    const WeightSums& sums);

}  // namespace bcgen

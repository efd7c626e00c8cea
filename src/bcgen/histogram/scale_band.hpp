#pragma once

#include <span>

#include "bcgen/generator/generator.hpp"
#include "bcgen/histogram/uncertainty.hpp"
#include "bcgen/histogram/weight_sums.hpp"

namespace bcgen {

/// Makes bands of the generator's variations.
Uncertainty uncertainty_of(const Generator& generator);

/// The envelope of the total under the nine scale choices, from a few blocks of events that are
/// made for this alone. So a grid need not store it.
Band estimate_scale_band(const Generator& generator);

/// So many events give the ends of that envelope to a few per mille.
inline constexpr std::size_t events_for_scale_band = 4 * events_in_block;

/// The same envelope for these events, if their cross section is 1. Their variations are replaced.
Band relative_scale_band(const Generator& generator, std::span<Event> events);

/// The cross sections for a run with these `sums`. If its events have scale weights,
/// the band is theirs, so that it agrees with the event file.
CrossSections cross_sections_of_run(CrossSections cross_sections, const Uncertainty& uncertainty,
                                    const WeightSums& sums);

}  // namespace bcgen

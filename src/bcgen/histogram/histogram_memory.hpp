#pragma once

#include <cstddef>

#include "bcgen/histogram/histogram_plan.hpp"

namespace bcgen {

/// Throws InputError unless the memory can hold these histograms, with this many extra weights,
/// while they are filled and while they are written.
void require_memory_for(const HistogramPlan& plan, std::size_t variations);

}  // namespace bcgen

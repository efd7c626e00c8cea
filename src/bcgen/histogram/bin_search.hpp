#pragma once

#include <cstdint>
#include <span>

#include "bcgen/math/dispatch.hpp"

// Each sets bins[i] to the number of edges that are not above values[i].
namespace bcgen {

/// With few edges this beats a search, whose branches cannot be predicted.
template <InstructionSet set>
void find_among_few(Simd<set>, std::span<const double> edges, std::span<const double> values,
                    std::span<std::uint32_t> bins);

/// For edges that are evenly spaced, to a small part of the width.
template <InstructionSet set>
void find_among_equal(Simd<set>, std::span<const double> edges, double inverse_width,
                      std::span<const double> values, std::span<std::uint32_t> bins);

}  // namespace bcgen

#include "bcgen/histogram/bin_search.hpp"

#include "bcgen/math/lanes.hpp"

namespace bcgen {

template <InstructionSet set>
[[gnu::flatten]] void find_among_few(Simd<set> /*simd*/, std::span<const double> edges,
                                     std::span<const double> values,
                                     std::span<std::uint32_t> bins) {
  transform_lanes(values, bins, [&](Doubles value) {
    Doubles count{};
    for (const double edge : edges) count = value >= edge ? count + 1 : count;
    return count;
  });
}

// Arithmetic finds the nearest edge, and the edge itself decides the side.
template <InstructionSet set>
[[gnu::flatten]] void find_among_equal(Simd<set> /*simd*/, std::span<const double> edges,
                                       double inverse_width, std::span<const double> values,
                                       std::span<std::uint32_t> bins) {
  const double origin = edges.front() - 0.5 / inverse_width;
  const Doubles last = broadcast(edges.size() - 1.0);
  transform_lanes(values, bins, [&](Doubles value) {
    return min(max((value - origin) * inverse_width, Doubles{}), last);
  });
  const std::size_t count = values.size();
#pragma GCC unroll 4
  for (std::size_t i = 0; i < count; ++i) bins[i] += values[i] >= edges[bins[i]] ? 1 : 0;
}

template void find_among_few(Simd<this_set>, std::span<const double>, std::span<const double>,
                             std::span<std::uint32_t>);
template void find_among_equal(Simd<this_set>, std::span<const double>, double,
                               std::span<const double>, std::span<std::uint32_t>);

}  // namespace bcgen

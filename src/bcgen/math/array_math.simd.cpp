#include "bcgen/math/array_math.hpp"

#include "bcgen/math/lanes.hpp"

namespace bcgen {

template <InstructionSet set>
void exp_each(Simd<set> /*simd*/, std::span<const double> x, std::span<double> result) {
  transform_lanes(x, result, [](Doubles lanes) { return exp(lanes); });
}

template <InstructionSet set>
void log_each(Simd<set> /*simd*/, std::span<const double> x, std::span<double> result) {
  transform_lanes(x, result, [](Doubles lanes) { return log(lanes); });
}

template void exp_each(Simd<this_set>, std::span<const double>, std::span<double>);
template void log_each(Simd<this_set>, std::span<const double>, std::span<double>);

}  // namespace bcgen

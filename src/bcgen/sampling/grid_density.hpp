#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "bcgen/sampling/grid.hpp"

namespace bcgen {

/// A Grid laid out for looking up densities. Its axes are numbered channel * dimensions +
/// dimension.
struct DensityTable {
  struct Bin {
    double start;
    double inverse_width;
  };

  explicit DensityTable(const Grid& grid);

  std::size_t channels;
  std::size_t dimensions;
  std::size_t knots;                    ///< on each axis
  std::vector<std::uint16_t> knot_at;   ///< [axis][u * resolution]: a place in the next four
  std::vector<Bin> bins;                ///< [axis][knot]
  std::vector<PerComponent> heights;    ///< [axis][knot]
  std::vector<PerComponent> rises;      ///< [axis][knot]: of the height, in 1 / resolution
  std::vector<std::int16_t> positions;  ///< [axis][knot]: as GridAxis::knots
  /// A component's share over the integrals of its heights, which rounding leaves not quite 1.
  std::array<std::array<double, component_count>, max_channels> scales{};
  std::array<PerComponent, max_channels> rough_scales{};
};

/// Sets `volumes[row]` to 1 / the sum of the channels' densities, in single precision. The rows
/// named must lie inside the phase space.
template <InstructionSet set>
void rough_volumes(Simd<set>, const DensityTable& table, const Preimages& preimages,
                   std::span<const std::uint16_t> rows, Column& volumes);

/// The same in double precision.
template <InstructionSet set>
void exact_volumes(Simd<set>, const DensityTable& table, const Preimages& preimages,
                   std::span<const std::uint16_t> rows, Column& volumes);

/// A point kept for training. Densities and weight are relative to the density g0 that drew it.
struct TrainingPoint {
  std::array<float, max_channels * max_dimensions> coordinates;  ///< by axis
  std::array<float, max_channels> channel_density;
  float weight;  ///< f / g0, scaled to a mean of about 1
};

/// Adds to `gradient[axis][knot]` the sum over points of (f / g0) (f / g)^power d ln g / d height.
template <InstructionSet set>
void add_gradient(Simd<set>, const DensityTable& table, std::span<const TrainingPoint> points,
                  int power, PerComponent* gradient);

}  // namespace bcgen

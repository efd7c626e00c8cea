#include "bcgen/sampling/grid.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace bcgen {

std::array<double, component_count> GridAxis::integrals() const {
  std::array<double, component_count> sums{};
  for (std::size_t knot = 0; knot < knots.size(); ++knot) {
    const double triangle = area(knot);
    for (std::size_t k = 0; k < component_count; ++k) sums[k] += triangle * heights[knot][k];
  }
  return sums;
}

void GridAxis::normalise() {
  const auto norms = integrals();
  for (PerComponent& height : heights) {
    for (std::size_t k = 0; k < component_count; ++k) height[k] /= static_cast<float>(norms[k]);
  }
}

Grid uniform_grid(const PhaseSpace& space, std::size_t bins) {
  PerComponent ones{}, shares{};
  ones.fill(1);
  shares.fill(1.0F / (space.channels() * component_count));
  GridAxis axis{{}, std::vector(bins + 1, ones)};
  for (std::size_t knot = 0; knot <= bins; ++knot) {
    axis.knots.push_back(knot * GridAxis::resolution / bins);
  }
  return Grid(space.channels(), {shares, std::vector(space.dimensions(), axis)});
}

bool is_valid(const Grid& grid, const PhaseSpace& space) {
  const auto positive = [](const PerComponent& values) {
    return std::all_of(values.begin(), values.end(),
                       [](float value) { return value > 0 && std::isfinite(value); });
  };
  const auto valid_axis = [&](const GridAxis& axis) {
    const std::vector<int>& knots = axis.knots;
    return knots.size() >= 2 && knots.size() <= 256 &&
           knots.size() == grid[0].axes[0].knots.size() && knots.front() == 0 &&
           knots.back() == GridAxis::resolution &&
           std::adjacent_find(knots.begin(), knots.end(), std::greater_equal{}) == knots.end() &&
           axis.heights.size() == knots.size() &&
           std::all_of(axis.heights.begin(), axis.heights.end(), positive);
  };
  return grid.size() == space.channels() &&
         std::all_of(grid.begin(), grid.end(), [&](const ChannelGrid& channel) {
           return positive(channel.shares) && channel.axes.size() == space.dimensions() &&
                  std::all_of(channel.axes.begin(), channel.axes.end(), valid_axis);
         });
}

}  // namespace bcgen

#include "bcgen/sampling/grid_density.hpp"

#include <numeric>

namespace bcgen {

DensityTable::DensityTable(const Grid& grid)
    : channels(grid.size()), dimensions(grid[0].axes.size()), knots(grid[0].axes[0].knots.size()) {
  double total = 0;
  for (const ChannelGrid& channel : grid) {
    total = std::accumulate(channel.shares.begin(), channel.shares.end(), total);
  }
  for (std::size_t channel = 0; channel < channels; ++channel) {
    auto& scale = scales[channel];
    for (std::size_t k = 0; k < component_count; ++k) scale[k] = grid[channel].shares[k] / total;
    for (const GridAxis& axis : grid[channel].axes) {
      const auto integrals = axis.integrals();
      for (std::size_t k = 0; k < component_count; ++k) scale[k] /= integrals[k];
      heights.insert(heights.end(), axis.heights.begin(), axis.heights.end());
      positions.insert(positions.end(), axis.knots.begin(), axis.knots.end());
      for (std::size_t bin = 0; bin + 1 < knots; ++bin) {
        const int width = axis.knots[bin + 1] - axis.knots[bin];
        knot_at.insert(knot_at.end(), width, bins.size());
        PerComponent& rise = rises.emplace_back();
        for (std::size_t k = 0; k < component_count; ++k) {
          rise[k] = (axis.heights[bin + 1][k] - axis.heights[bin][k]) / static_cast<float>(width);
        }
        bins.push_back({axis.position(bin), 1 / axis.width(bin)});
      }
      knot_at.push_back(bins.size() - 1);  // for u = 1
      bins.emplace_back();
      rises.emplace_back();
    }
    std::copy(scale.begin(), scale.end(), rough_scales[channel].begin());
  }
}

}  // namespace bcgen

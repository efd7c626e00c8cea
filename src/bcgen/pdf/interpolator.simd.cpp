#include "bcgen/pdf/interpolator.hpp"

#include <algorithm>
#include <array>

namespace bcgen {

/// The lanes hold four neighbouring knots, not four points, so that no value needs a gather.
template <InstructionSet set>
[[gnu::flatten]] void Interpolator::evaluate(Simd<set> /*simd*/, std::size_t slot,
                                             std::span<const double> u, std::span<const double> v,
                                             std::span<double> result) const {
  struct Place {
    const Subgrid* grid;
    std::size_t u_cell, v_cell;
  };
  // In two passes, since the processor overlaps short chains of operations but not long ones.
  std::array<Place, 64> places;
  for (std::size_t first = 0; first < result.size(); first += places.size()) {
    const std::size_t end = std::min(first + places.size(), result.size());
    for (std::size_t i = first; i < end; ++i) {
      const Subgrid* grid = subgrids_.data();
      for (const double threshold : thresholds_) grid += v[i] >= threshold;
      places[i - first] = {grid, grid->u_axis.cell_of(u[i]), grid->v_axis.cell_of(v[i])};
    }
    for (std::size_t i = first; i < end; ++i) {
      const auto [grid, u_cell, v_cell] = places[i - first];
      const auto [column, across] = grid->u_axis.stencil_in(u_cell, u[i]);
      const auto [row, down] = grid->v_axis.stencil_in(v_cell, v[i]);
      const std::size_t row_length = grid->row_length;
      const double* corner = grid->values.slots[slot].data() + row * row_length + column;
      const auto line = [&](std::size_t k) { return FourKnots::load(corner + k * row_length); };
      result[i] = dot(across, (down.lanes[0] * line(0) + down.lanes[1] * line(1)) +
                                  (down.lanes[2] * line(2) + down.lanes[3] * line(3)));
    }
  }
}

template void Interpolator::evaluate(Simd<InstructionSet::BCGEN_INSTRUCTION_SET>, std::size_t,
                                     std::span<const double>, std::span<const double>,
                                     std::span<double>) const;

}  // namespace bcgen

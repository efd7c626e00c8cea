#include "bcgen/sampling/sampler.hpp"

#include <cmath>

namespace bcgen {
namespace {

Rows rows_inside(const Points& points) {
  Rows rows;
  for (std::size_t row = 0; row < points.size(); ++row) rows.add_if(points.volume[row] > 0, row);
  return rows;
}

}  // namespace

Sampler::Sampler(const PhaseSpace& space, const Grid& grid, InstructionSet set)
    : space_(space), set_(set), table_(grid) {
  std::vector<double> shares;
  for (const ChannelGrid& channel : grid) {
    shares.insert(shares.end(), channel.shares.begin(), channel.shares.end());
    for (const GridAxis& axis : channel.axes) {
      for (std::size_t bin = 0; bin + 1 < table_.knots; ++bin) {
        triangles_.push_back({axis.position(bin + 1), -axis.width(bin)});
        triangles_.push_back({axis.position(bin), axis.width(bin)});
      }
      for (std::size_t component = 0; component < component_count; ++component) {
        std::vector<double> areas;
        for (std::size_t bin = 0; bin + 1 < table_.knots; ++bin) {
          areas.push_back(axis.width(bin) * axis.heights[bin][component]);
          areas.push_back(axis.width(bin) * axis.heights[bin + 1][component]);
        }
        append_alias_table(areas, triangle_odds_);
      }
    }
  }
  append_alias_table(shares, component_odds_);
}

void Sampler::draw_coordinates(RandomStream& random, std::size_t count, Draws& draws) const {
  std::array<std::array<std::uint16_t, batch_capacity>, max_channels> components;
  std::array<std::size_t, max_channels> counts{};
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t choice = choose(component_odds_, random.bits());
    const std::size_t channel = choice / component_count;
    components[channel][counts[channel]++] = choice % component_count;
  }

  const std::size_t per_axis = 2 * (table_.knots - 1);
  draws.size = 0;
  for (std::size_t channel = 0; channel < table_.channels; ++channel) {
    for (std::size_t dimension = 0; dimension < table_.dimensions; ++dimension) {
      const std::size_t axis = channel * table_.dimensions + dimension;
      const AliasEntry* odds = &triangle_odds_[axis * component_count * per_axis];
      const Triangle* triangles = &triangles_[axis * per_axis];
      double* coordinates = draws.coordinates[dimension].data() + draws.size;
      for (std::size_t i = 0; i < counts[channel]; ++i) {
        // Half of the bits choose the triangle, and half the place in it.
        const std::uint64_t bits = random.bits();
        const Triangle& triangle =
            triangles[choose({odds + components[channel][i] * per_axis, per_axis}, bits)];
        const double uniform = (static_cast<std::int64_t>(bits >> 32) + 0.5) * 0x1p-32;
        coordinates[i] = triangle.foot + triangle.run * std::sqrt(uniform);
      }
    }
    for (std::size_t i = 0; i < counts[channel]; ++i) draws.channel[draws.size++] = channel;
  }
}

void Sampler::draw(RandomStream& random, std::size_t count, Trials& trials) const {
  draw_coordinates(random, count, trials.draws);
  dispatch(set_, [&](auto simd) {
    map_draws(simd, space_, trials.draws, trials.points, trials.preimages);
    rough_volumes(simd, table_, trials.preimages, rows_inside(trials.points).all(),
                  trials.points.volume);
  });
}

void Sampler::make_exact(Trials& trials, std::span<const std::uint16_t> rows) const {
  dispatch(set_, [&](auto simd) {
    exact_volumes(simd, table_, trials.preimages, rows, trials.points.volume);
  });
}

void Sampler::make_exact(Trials& trials) const {
  make_exact(trials, rows_inside(trials.points).all());
}

}  // namespace bcgen

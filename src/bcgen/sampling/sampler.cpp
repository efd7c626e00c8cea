#include "bcgen/sampling/sampler.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "bcgen/support/cache.hpp"

namespace bcgen {
namespace {

Rows rows_inside(const Points& points) {
  Rows rows;
  for (std::size_t row = 0; row < points.size(); ++row) rows.add_if(points.volume[row] > 0, row);
  return rows;
}

/// Half of the bits choose the triangle, and the upper half the place in it: the root of a uniform
/// number. They become the digits of 1 + that number, which needs no conversion from an integer.
inline double part_of_run(std::uint64_t bits) {
  const auto one_more =
      std::bit_cast<double>(std::bit_cast<std::uint64_t>(1.0) | (bits >> 32 << 20));
  return std::sqrt(one_more - (1 - 0x1p-33));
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
        append_alias_table(areas, triangle_aliases_);
      }
    }
  }
  append_alias_table(shares, component_aliases_);
}

inline Sampler::Axis Sampler::axis(std::size_t channel, std::size_t dimension) const {
  const std::size_t count = 2 * (table_.knots - 1), place = channel * table_.dimensions + dimension;
  return {&triangle_aliases_[place * component_count * count], &triangles_[place * count], count};
}

inline const Sampler::Triangle& Sampler::Axis::choose_triangle(std::size_t component,
                                                               std::uint64_t bits) const {
  return triangles[choose({aliases + component * triangle_count, triangle_count}, bits)];
}

inline double Sampler::Axis::draw(std::size_t component, std::uint64_t bits) const {
  const Triangle& triangle = choose_triangle(component, bits);
  return triangle.foot + triangle.run * part_of_run(bits);
}

// In two passes, since the processor overlaps short chains of operations but not long ones.
void Sampler::Axis::draw(std::span<const std::uint16_t> components, RandomStream& random,
                         double* coordinates) const {
  while (!components.empty()) {
    const std::span<const std::uint64_t> bits = random.some_bits(components.size());
    const std::size_t count = bits.size();
    std::array<Triangle, batch_capacity> chosen;
    for (std::size_t i = 0; i < count; ++i) chosen[i] = choose_triangle(components[i], bits[i]);
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      coordinates[i] = chosen[i].foot + chosen[i].run * part_of_run(bits[i]);
    }
    components = components.subspan(count);
    coordinates += count;
  }
}

void Sampler::draw(RandomStream& random, std::size_t count, Trials& trials) const {
  Picks picks;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t choice = choose(component_aliases_, random.bits());
    ChannelPicks& picked = picks[choice / component_count];
    picked.components[picked.count++] = choice % component_count;
  }
  complete(random, picks, 0, trials);
}

std::size_t Sampler::draw_thinned(RandomStream& random, std::size_t most, const Thinning& thinning,
                                  Trials& trials) const {
  Picks picks;
  std::size_t tried = 0;
  for (std::size_t kept = 0; kept < batch_capacity && tried < most; ++tried) {
    // Half of the bits choose the component, and half whether the point survives.
    const std::uint64_t bits = random.bits();
    const std::size_t choice = choose(component_aliases_, bits);
    const std::size_t channel = choice / component_count, component = choice % component_count;
    const double first = axis(channel, 0).draw(component, random.bits());
    const double second = axis(channel, 1).draw(component, random.bits());
    ChannelPicks& picked = picks[channel];
    picked.components[picked.count] = component;
    picked.first_coordinates[0][picked.count] = first;
    picked.first_coordinates[1][picked.count] = second;
    const bool survives =
        (bits >> 32) * thinning.one_in[Thinning::cell_of(first, second)] >> 32 == 0;
    picked.count += survives ? 1 : 0;
    kept += survives ? 1 : 0;
  }
  complete(random, picks, 2, trials);
  return tried;
}

void Sampler::complete(RandomStream& random, const Picks& picks, std::size_t given,
                       Trials& trials) const {
  Draws& draws = trials.draws;
  draws.size = 0;
  for (std::size_t channel = 0; channel < table_.channels; ++channel) {
    const auto& [count, components, first_coordinates] = picks[channel];
    for (std::size_t dimension = 0; dimension < table_.dimensions; ++dimension) {
      double* coordinates = draws.coordinates[dimension].data() + draws.size;
      if (dimension < given) {
        std::copy_n(first_coordinates[dimension].begin(), count, coordinates);
        continue;
      }
      const Axis densities = axis(channel, dimension);
      const std::size_t entries = component_count * densities.triangle_count;
      // The next table, if most of it will be needed.
      if (dimension + 1 < table_.dimensions && 16 * count > entries) {
        fetch_into_cache<AliasEntry>({axis(channel, dimension + 1).aliases, entries});
      }
      densities.draw(std::span(components).first(count), random, coordinates);
    }
    for (std::size_t i = 0; i < count; ++i) draws.channel[draws.size++] = channel;
  }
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

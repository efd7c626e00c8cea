#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bcgen/math/random.hpp"
#include "bcgen/sampling/alias_table.hpp"
#include "bcgen/sampling/grid_density.hpp"
#include "bcgen/sampling/thinning.hpp"

namespace bcgen {

/// A batch of drawn points, with what it took to make them. Large: keep it off the stack.
struct Trials {
  Draws draws;
  Points points;
  Preimages preimages;
};

/// Draws points of phase space from a frozen grid. Immutable, so threads can share it.
class Sampler {
 public:
  Sampler(const PhaseSpace& space, const Grid& grid, InstructionSet set);

  /// Draws up to `batch_capacity` independent points and sorts them by channel.
  /// Their volumes are good to single precision.
  void draw(RandomStream& random, std::size_t count, Trials& trials) const;

  /// The same for points that survive the thinning, until the batch is full or `most` are tried.
  /// Gives the number tried. The others cost only their first two coordinates.
  std::size_t draw_thinned(RandomStream& random, std::size_t most, const Thinning& thinning,
                           Trials& trials) const;

  /// Brings the volumes to double precision: of all rows, or of these, which must have one.
  void make_exact(Trials& trials, std::span<const std::uint16_t> rows) const;
  void make_exact(Trials& trials) const;

 private:
  /// The density is a sum of triangles, two in each bin, that rise from `foot` to `foot + run`.
  struct Triangle {
    double foot;
    double run;
  };

  /// The points of a batch that fall to one channel.
  struct ChannelPicks {
    std::size_t count = 0;
    std::array<std::uint16_t, batch_capacity> components;
    std::array<std::array<double, batch_capacity>, 2> first_coordinates;
  };
  using Picks = std::array<ChannelPicks, max_channels>;

  /// The densities of one variable in one channel.
  struct Axis {
    const AliasEntry* aliases;  ///< [component][triangle]
    const Triangle* triangles;
    std::size_t triangle_count;

    const Triangle& choose_triangle(std::size_t component, std::uint64_t bits) const;
    double draw(std::size_t component, std::uint64_t bits) const;
    void draw(std::span<const std::uint16_t> components, RandomStream& random,
              double* coordinates) const;
  };

  Axis axis(std::size_t channel, std::size_t dimension) const;
  /// The first `given` coordinates are in `picks` already.
  void complete(RandomStream& random, const Picks& picks, std::size_t given, Trials& trials) const;

  PhaseSpace space_;
  InstructionSet set_;
  DensityTable table_;
  std::vector<AliasEntry> component_aliases_;  ///< [channel][component]
  std::vector<AliasEntry> triangle_aliases_;   ///< [axis][component][triangle]
  std::vector<Triangle> triangles_;            ///< [axis][triangle]
};

}  // namespace bcgen

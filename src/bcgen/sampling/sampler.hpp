#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bcgen/math/random.hpp"
#include "bcgen/sampling/alias_table.hpp"
#include "bcgen/sampling/grid_density.hpp"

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

  /// Brings the volumes to double precision: of all rows, or of these, which must have one.
  void make_exact(Trials& trials, std::span<const std::uint16_t> rows) const;
  void make_exact(Trials& trials) const;

 private:
  /// The density is a sum of triangles, two in each bin, that rise from `foot` to `foot + run`.
  struct Triangle {
    double foot;
    double run;
  };

  void draw_coordinates(RandomStream& random, std::size_t count, Draws& draws) const;

  PhaseSpace space_;
  InstructionSet set_;
  DensityTable table_;
  std::vector<AliasEntry> component_odds_;  ///< [channel][component]
  std::vector<AliasEntry> triangle_odds_;   ///< [axis][component][triangle]
  std::vector<Triangle> triangles_;         ///< [axis][triangle]
};

}  // namespace bcgen

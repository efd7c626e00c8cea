#pragma once

#include <optional>

#include "bcgen/decay_file/particle_table.hpp"
#include "bcgen/math/random.hpp"
#include "bcgen/model/cuts.hpp"

namespace bcgen {

/// The distribution of a resonance's mass m. With a two-body decay it is
///   dN/dm = P(p) P'(q) / ((m0^2 - m^2)^2 + m0^2 Gamma^2),   Gamma = Gamma0 P(p) m0 / m,
/// where p is the momentum of its products, and q its own in its parent's frame. Each P is
/// p^(2L + 1) times the squared barrier factor of Blatt and Weisskopf, and is 1 at m0.
/// With any other decay, or none, it is 1 / ((m - m0)^2 + Gamma0^2 / 4).
struct LineShape {
  /// A two-body decay that the resonance takes part in, by the two other masses.
  struct Vertex {
    double first, second;
    int orbit;
  };
  struct Surroundings {
    Range open;                   ///< the masses that its channel and its parent allow
    std::optional<Vertex> decay;  ///< its products
    std::optional<Vertex> birth;  ///< its parent, then its sister
  };

  double mass;
  double width;
  Range limits;
  LineShapeOptions options;

  /// The non-relativistic shape may give less than the products' masses, and so makes heavy ones
  /// rare.
  double draw(const Surroundings& around, RandomStream& random) const;
};

}  // namespace bcgen

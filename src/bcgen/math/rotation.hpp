#pragma once

#include <array>

#include "bcgen/math/four_vector.hpp"
#include "bcgen/math/quaternion.hpp"
#include "bcgen/math/random.hpp"

namespace bcgen {

using Momentum = FourVector<double>;

/// A rotation as a unit quaternion, which needs no angles and serves half-integer spins too.
using Rotation = Quaternion<double>;

inline constexpr Rotation no_rotation{1, 0, 0, 0};

/// Uniform over all rotations.
Rotation random_rotation(RandomStream& random);

/// Where the rotation takes the x, y and z axes. They have no time component.
std::array<Momentum, 3> axes_of(const Rotation& rotation);

/// A particle's rest frame, as its four unit vectors seen from another frame.
struct Frame {
  Momentum time;
  std::array<Momentum, 3> axes;

  /// For a particle of this momentum: the rotated axes, carried along by a pure boost.
  static Frame at_rest_of(const Momentum& p, double mass, const Rotation& rotation = no_rotation);

  /// The inverse of a frame that is only turned.
  Frame turned_back() const {
    const auto& [x, y, z] = axes;
    return {time, {{{0, x.x, y.x, z.x}, {0, x.y, y.y, z.y}, {0, x.z, y.z, z.z}}}};
  }

  /// `p`, given in this frame, as seen from the other.
  Momentum carry(const Momentum& p) const {
    return p.t * time + p.x * axes[0] + p.y * axes[1] + p.z * axes[2];
  }
  Frame carry(const Frame& inner) const {
    return {carry(inner.time), {carry(inner.axes[0]), carry(inner.axes[1]), carry(inner.axes[2])}};
  }
};

}  // namespace bcgen

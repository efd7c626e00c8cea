#include "bcgen/math/rotation.hpp"

#include <cmath>

namespace bcgen {
namespace {

struct DiscPoint {
  double x, y, radius_squared;
};

DiscPoint random_disc_point(RandomStream& random) {
  while (true) {
    const double x = 2 * random.uniform() - 1, y = 2 * random.uniform() - 1;
    if (x * x + y * y < 1) return {x, y, x * x + y * y};
  }
}

}  // namespace

// Two points of the unit disc make a uniform point of the three-sphere (Marsaglia, 1972).
Rotation random_rotation(RandomStream& random) {
  const DiscPoint first = random_disc_point(random), second = random_disc_point(random);
  const double scale = std::sqrt((1 - first.radius_squared) / second.radius_squared);
  return {first.x, first.y, scale * second.x, scale * second.y};
}

std::array<Momentum, 3> axes_of(const Rotation& rotation) {
  const auto [w, x, y, z] = rotation;
  return {{{0, 1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)},
           {0, 2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)},
           {0, 2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)}}};
}

// An axis e becomes e + (e.u) (1, u / (u_t + 1)), where u is the four-velocity.
Frame Frame::at_rest_of(const Momentum& p, double mass, const Rotation& rotation) {
  const Momentum u = (1 / mass) * p;
  const Momentum flight = (1 / (u.t + 1)) * Momentum{u.t + 1, u.x, u.y, u.z};
  Frame frame{u, axes_of(rotation)};
  for (Momentum& axis : frame.axes) axis = axis - dot(axis, u) * flight;
  return frame;
}

}  // namespace bcgen

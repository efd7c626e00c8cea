#pragma once

#include <cmath>

#include "bcgen/event.hpp"
#include "bcgen/math/rotation.hpp"

namespace bcgen {

inline Momentum four_momentum(const Particle& p) { return {p.energy, p.px, p.py, p.pz}; }

inline double cosine(const Momentum& a, const Momentum& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

inline Momentum unit_vector(const Momentum& p) {
  return (1 / std::sqrt(cosine(p, p))) * Momentum{0, p.x, p.y, p.z};
}

/// In the parent's rest frame, as a pure boost reaches it.
inline Momentum direction_in(const Particle& product, const Particle& parent) {
  return unit_vector(boost_to_rest(four_momentum(product), four_momentum(parent), parent.mass));
}

class Mean {
 public:
  void add(double x) { count_ += 1, sum_ += x, squares_ += x * x; }
  double count() const { return count_; }
  double value() const { return sum_ / count_; }
  double error() const { return std::sqrt((squares_ / count_ - value() * value()) / count_); }

 private:
  double count_ = 0, sum_ = 0, squares_ = 0;
};

}  // namespace bcgen

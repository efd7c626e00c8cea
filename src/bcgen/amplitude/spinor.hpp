#pragma once

// The Dirac algebra as 2x2 quaternion matrices:
//   gamma^0 = diag(1, -1),   gamma^k = [[0, e_k], [e_k, 0]]

#include "bcgen/math/dual.hpp"
#include "bcgen/math/quaternion.hpp"

namespace bcgen {

/// Eight reals that hold both spin states.
template <class T>
struct Spinor {
  Quaternion<T> upper, lower;

  friend Spinor operator+(const Spinor& a, const Spinor& b) {
    return {a.upper + b.upper, a.lower + b.lower};
  }
};

/// The spinors of a free quark and antiquark, with beta = p / (E + m):
///   u = (pslash + m)(1, 0) / (E + m) = (1, -beta)
///   v = (-pslash + m)(0, 1) / (E + m) = (beta, 1)
/// The missing sqrt(E + m) goes into the overall factor.
template <class T, int sign>
struct FreeSpinor : Spinor<T> {
  FourVector<Zero, T, T, T> beta;

  FreeSpinor(const FourVector<T>& p, const T& mass)
      : beta((1 / (p.t + mass)) * FourVector{Zero{}, p.x, p.y, p.z}) {
    const Quaternion<T> one{T{} + 1, T{}, T{}, T{}}, pure{T{}, beta.x, beta.y, beta.z};
    this->upper = sign > 0 ? one : pure;
    this->lower = sign > 0 ? -pure : one;
  }
};

/// The spinor of a constituent, as its momentum varies along the axes q_k of its rest frame. To
/// first order u(p + q) = (1 + qslash / 2m) u(p), and qslash_k u = -v e_k; likewise with u and v
/// exchanged. So one more spinor, the partner, holds all three slopes.
template <class T, int sign>
struct Dual<FreeSpinor<T, sign>> {
  FreeSpinor<T, sign> value;
  FreeSpinor<T, -sign> partner;
  T rate;  ///< -1 / 2m
  std::array<Spinor<T>, 3> slope;

  Dual(const FourVector<T>& p, const T& mass)
      : value(p, mass), partner(p, mass), rate(-1 / (2 * mass)) {
    const auto upper = times_units(rate * partner.upper), lower = times_units(rate * partner.lower);
    slope = {{{upper[0], lower[0]}, {upper[1], lower[1]}, {upper[2], lower[2]}}};
  }
};

/// pslash psi, or Zero if p is.
template <AnyFourVector V, class T>
auto slash(const V& p, const Spinor<T>& psi) {
  const auto upper = add_spatial_product(p.t * psi.upper, -p, psi.lower);
  const auto lower = add_spatial_product(-p.t * psi.lower, -p, psi.upper);
  if constexpr (is_exact<std::remove_const_t<decltype(upper)>>) {
    return Zero{};
  } else {
    return Spinor<T>{upper, lower};
  }
}

/// The matrix pslash + m, with any scalar factor taken into both.
template <class T>
struct Propagator {
  FourVector<T> momentum;
  T mass;
};

/// S psi. Either may be Dual.
auto propagate(const auto& propagator, const auto& spinor) {
  return bilinear(
      []<class T>(const Propagator<T>& s, const Spinor<T>& psi) {
        const FourVector<T>& p = s.momentum;
        return Spinor<T>{add_spatial_product((s.mass + p.t) * psi.upper, -p, psi.lower),
                         add_spatial_product((s.mass - p.t) * psi.lower, -p, psi.upper)};
      },
      propagator, spinor);
}

}  // namespace bcgen

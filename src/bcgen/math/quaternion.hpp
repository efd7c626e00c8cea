#pragma once

#include <array>
#include <concepts>

#include "bcgen/math/broadcast.hpp"
#include "bcgen/math/four_vector.hpp"

namespace bcgen {

/// w + x e1 + y e2 + z e3, with e1 e2 = e3. As e_k = -i sigma_k it is a 2x2 matrix in spin space.
template <class T>
struct Quaternion {
  T w, x, y, z;

  friend Quaternion operator+(const Quaternion& a, const Quaternion& b) {
    return {a.w + b.w, a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend Quaternion operator-(const Quaternion& a, const Quaternion& b) {
    return {a.w - b.w, a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend Quaternion operator-(const Quaternion& a) { return {-a.w, -a.x, -a.y, -a.z}; }

  friend Quaternion operator*(const T& factor, const Quaternion& a) {
    return {factor * a.w, factor * a.x, factor * a.y, factor * a.z};
  }
  friend Quaternion operator*(const Quaternion& a, const T& factor) { return factor * a; }
  friend Quaternion operator*(std::same_as<int> auto factor, const Quaternion& a) {
    return broadcast<T>(factor) * a;
  }
};

template <class T>
Quaternion<T> conjugate(const Quaternion<T>& a) {
  return {a.w, -a.x, -a.y, -a.z};
}

/// sum + Re(a* b), which is half the trace of the matrix a^dagger b.
template <class T>
T add_overlap(const T& sum, const Quaternion<T>& a, const Quaternion<T>& b) {
  return sum + a.w * b.w + a.x * b.x + a.y * b.y + a.z * b.z;
}

/// a e1, a e2 and a e3
template <class T>
std::array<Quaternion<T>, 3> times_units(const Quaternion<T>& a) {
  return {{{-a.x, a.w, a.z, -a.y}, {-a.y, -a.z, a.w, a.x}, {-a.z, a.y, -a.x, a.w}}};
}

/// sum + (p.x e1 + p.y e2 + p.z e3) a
template <class Sum, AnyFourVector V, class T>
auto add_spatial_product(const Sum& sum, const V& p, const Quaternion<T>& a) {
  using Q = Quaternion<T>;
  return sum + p.x * Q{-a.x, a.w, -a.z, a.y} + p.y * Q{-a.y, a.z, a.w, -a.x} +
         p.z * Q{-a.z, -a.y, a.x, a.w};
}

/// A sum of terms a (x) b, as its 16 real products: row i holds a_i b.
template <class T>
struct QuaternionProducts {
  Quaternion<T> w, x, y, z;

  static QuaternionProducts of(const Quaternion<T>& a, const Quaternion<T>& b) {
    return {a.w * b, a.x * b, a.y * b, a.z * b};
  }
  QuaternionProducts plus(const Quaternion<T>& a, const Quaternion<T>& b) const {
    return {w + a.w * b, x + a.x * b, y + a.y * b, z + a.z * b};
  }
};

/// The sum of a chi b over the terms, for chi = 1, e1, e2 and e3. All four are signed sums of the
/// same products, taken in pairs.
template <class T>
std::array<Quaternion<T>, 4> sandwich(const QuaternionProducts<T>& p) {
  struct Pair {
    T sum, difference;
  };
  const auto pair = [](const T& first, const T& second) {
    return Pair{first + second, first - second};
  };
  const Pair ww_xx = pair(p.w.w, p.x.x), yy_zz = pair(p.y.y, p.z.z);
  const Pair wx = pair(p.w.x, p.x.w), yz = pair(p.y.z, p.z.y);
  const Pair wy = pair(p.w.y, p.y.w), zx = pair(p.z.x, p.x.z);
  const Pair wz = pair(p.w.z, p.z.w), xy = pair(p.x.y, p.y.x);
  // clang-format off
  return {{{ww_xx.difference - yy_zz.sum, wx.sum + yz.difference,       wy.sum + zx.difference,       wz.sum + xy.difference},
           {yz.difference - wx.sum,       ww_xx.difference + yy_zz.sum, -wz.difference - xy.sum,      wy.difference - zx.sum},
           {zx.difference - wy.sum,       wz.difference - xy.sum,       ww_xx.sum - yy_zz.difference, -wx.difference - yz.sum},
           {xy.difference - wz.sum,       -wy.difference - zx.sum,      wx.difference - yz.sum,       ww_xx.sum + yy_zz.difference}}};
  // clang-format on
}

}  // namespace bcgen

#pragma once

#include "bcgen/amplitude/spinor.hpp"

namespace bcgen {

/// A quark current or a gluon field: a Lorentz vector of matrices in spin space.
template <class T>
using Current = FourVector<Quaternion<T>>;

/// chibar gamma^mu psi, given psibar gamma^mu chi.
template <class T>
Current<T> conjugate(const Current<T>& j) {
  return {conjugate(j.t), conjugate(j.x), conjugate(j.y), conjugate(j.z)};
}

/// psibar gamma^mu chi, with psibar = psi^dagger gamma^0.
template <class T>
[[gnu::noinline, gnu::flatten]] Current<T> current(const Spinor<T>& psi, const Spinor<T>& chi) {
  const Quaternion<T> upper = conjugate(psi.upper), lower = conjugate(psi.lower);
  const auto add_product = [](const auto& sum, const Quaternion<T>& a, const Quaternion<T>& b) {
    return add_spatial_product(sum + a.w * b, FourVector{a.w, a.x, a.y, a.z}, b);
  };
  const auto spatial =
      sandwich(QuaternionProducts<T>::of(upper, chi.lower).plus(-lower, chi.upper));
  return {add_product(add_product(Zero{}, upper, chi.upper), lower, chi.lower), spatial[1],
          spatial[2], spatial[3]};
}

template <class T>
Dual<Current<T>> current(const Dual<Spinor<T>>& psi, const Spinor<T>& chi) {
  return {current(psi.value, chi),
          {current(psi.slope[0], chi), current(psi.slope[1], chi), current(psi.slope[2], chi)}};
}

template <class T>
Dual<Current<T>> current(const Spinor<T>& psi, const Dual<Spinor<T>>& chi) {
  return {current(psi, chi.value),
          {current(psi, chi.slope[0]), current(psi, chi.slope[1]), current(psi, chi.slope[2])}};
}

/// The same for a free psi, at half the work. Since beta e_k = -e_k beta - 2 beta_k,
///   ubar gamma^k chi = e_k (lower + beta upper) + 2 beta_k upper.
/// For vbar, beta and the result change sign, and the halves change places.
template <class T, int sign>
Current<T> free_current(const FreeSpinor<T, sign>& psi, const Spinor<T>& chi) {
  const auto beta = exactly<sign> * psi.beta;
  const Quaternion<T>& upper = sign > 0 ? chi.upper : chi.lower;
  const Quaternion<T>& lower = sign > 0 ? chi.lower : chi.upper;
  const Quaternion<T> turned = add_spatial_product(lower, beta, upper);
  const auto along = [&](auto axis, const T& component) {
    return add_spatial_product(2 * component * upper, exactly<sign> * axis, turned);
  };
  return {add_spatial_product(upper, beta, lower), along(along_x, psi.beta.x),
          along(along_y, psi.beta.y), along(along_z, psi.beta.z)};
}

/// The current of a line with the free leg `end` and any spinor `psi` at its other end:
/// ubar gamma^mu psi, or psibar gamma^mu v.
template <class T, int sign, class Psi>
auto closed_by(const FreeSpinor<T, sign>& end, const Psi& psi) {
  return bilinear(
      [](const FreeSpinor<T, sign>& free, const Spinor<T>& other) {
        return sign > 0 ? free_current(free, other) : conjugate(free_current(free, other));
      },
      end, psi);
}

/// For a constituent, the partner's current gives all three slopes.
template <class T, int sign>
[[gnu::noinline, gnu::flatten]] Dual<Current<T>> closed_by(const Dual<FreeSpinor<T, sign>>& end,
                                                           const Spinor<T>& psi) {
  // The current as psibar gamma^mu partner, so that e_k stands on the right.
  const Current<T> j =
      conjugate(free_current(end.partner, Spinor<T>{end.rate * psi.upper, end.rate * psi.lower}));
  const auto t = times_units(j.t), x = times_units(j.x), y = times_units(j.y), z = times_units(j.z);
  const auto along = [&](int k) {
    const Current<T> slope{t[k], x[k], y[k], z[k]};
    return sign > 0 ? conjugate(slope) : slope;
  };
  return {closed_by(end.value, psi), {along(0), along(1), along(2)}};
}

}  // namespace bcgen

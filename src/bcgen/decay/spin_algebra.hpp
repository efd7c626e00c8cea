#pragma once

// A spin J has 2J + 1 states. State i has the component m = J - i along the z axis of the
// particle's rest frame, with the phases of Condon and Shortley.

#include <array>
#include <complex>
#include <cstddef>
#include <span>

#include "bcgen/math/rotation.hpp"

namespace bcgen {

using Complex = std::complex<double>;

/// a b, without the search for infinities that makes the operator slow.
inline Complex times(const Complex& a, const Complex& b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

/// Up to spin 2.
inline constexpr std::size_t most_spin_states = 5;

using SpinVector = std::array<Complex, most_spin_states>;

struct SpinMatrix {
  std::size_t size;
  std::array<SpinVector, most_spin_states> rows{};

  static SpinMatrix unpolarised(std::size_t states);

  /// <state| this |state>, for a Hermitian matrix.
  double mean_in(const SpinVector& state) const;
};

/// <j1 m1; j2 m2 | j, m1 + m2>, or 0 where that is not defined. The arguments may be half-integer.
double clebsch_gordan(double j1, double m1, double j2, double m2, double j);

/// D_mn = <m| rotation |n> for each m, where n is the state `column`.
SpinVector wigner_column(std::size_t states, const Rotation& rotation, std::size_t column);

/// The density matrix that Event::spin holds in the Cartesian basis. Empty stands for spin 0.
SpinMatrix from_cartesian(std::span<const double> density);

}  // namespace bcgen

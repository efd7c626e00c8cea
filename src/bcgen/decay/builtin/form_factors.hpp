#pragma once

namespace bcgen {

/// Of Bc -> vector meson, as Wirbel, Stech and Bauer define them.
struct FormFactors {
  double v, a0, a1, a2;
};

/// By the number that BC_VMN takes.
enum class FormFactorSet { kiselev = 1, ebert = 2 };

struct CharmoniumTransition {
  FormFactorSet set;
  bool to_psi_2s;  ///< else to J/psi

  /// For these masses and this q^2, in GeV and GeV^2.
  FormFactors at(double bc_mass, double vector_mass, double q2) const;
};

}  // namespace bcgen

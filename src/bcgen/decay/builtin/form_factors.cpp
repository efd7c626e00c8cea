#include <algorithm>

#include "bcgen/decay/builtin/many_body_models.hpp"

namespace bcgen {
namespace {

/// Sum rules (Kiselev, hep-ph/0211021), with one pole for all. The currents there are
///   F_V i epsilon(e, p1 + p2, q)  and  F_0 e + (e.p1) (F_+ (p1 + p2) + F_- q).
FormFactors from_sum_rules(bool to_psi_2s, double bc_mass, double vector_mass, double q2) {
  struct Values {
    double vector, zero, plus, minus;
  };
  constexpr Values to_ground{0.11, 5.9, -0.074, 0.12};
  // Up to a factor that they share, and that no distribution depends on.
  constexpr Values to_excited{to_ground.vector / 3.1, to_ground.zero / 3.5, to_ground.plus / 4.9,
                              to_ground.minus / 2.3};
  constexpr double pole_mass = 4.5;

  const auto [vector, zero, plus, minus] = to_psi_2s ? to_excited : to_ground;
  const double pole = 1 / (1 - std::min(q2 / (pole_mass * pole_mass), 0.9)),
               sum = bc_mass + vector_mass;
  return {
      .v = pole * sum * vector,
      .a0 = pole * (zero + sum * (bc_mass - vector_mass) * plus + q2 * minus) / (2 * vector_mass),
      .a1 = pole * zero / sum,
      .a2 = -pole * sum * plus};
}

/// (constant + linear q^2 + square q^4) / (1 - pole q^2)
struct RationalFit {
  double constant, linear, square, pole;

  double operator()(double q2) const {
    return (constant + q2 * (linear + q2 * square)) / (1 - pole * q2);
  }
};

/// The relativistic quark model (Ebert, Faustov and Galkin, hep-ph/0306306). The paper has curves;
/// these are the fits to them that BC_VMN 2 stands for.
FormFactors from_quark_model(bool to_psi_2s, double q2) {
  struct Fits {
    RationalFit v, a0, a1, a2;
    double greatest_q2;  ///< for the physical masses; the fits do not hold beyond
  };
  constexpr Fits to_ground{{0.49078, -0.00129, 0, 0.062925},
                           {0.41603, -0.00247, 0, 0.061603},
                           {0.49702, -0.00675, 0, 0.050487},
                           {0.73153, 0.00143, -0.000695, 0.048856},
                           10.1};
  constexpr Fits to_excited{{0.24177, -0.053589, 0, 0.097785},
                            {0.23996, -0.035302, 0, 0.093712},
                            {0.17418, 0, -0.0041297, -0.066077},
                            {0.135238, -0.040362, 0.0033435, 0.146370},
                            6.7};
  const Fits& fits = to_psi_2s ? to_excited : to_ground;
  q2 = std::min(q2, fits.greatest_q2);
  return {fits.v(q2), fits.a0(q2), fits.a1(q2), fits.a2(q2)};
}

}  // namespace

FormFactors CharmoniumTransition::at(double bc_mass, double vector_mass, double q2) const {
  return set == FormFactorSet::kiselev ? from_sum_rules(to_psi_2s, bc_mass, vector_mass, q2)
                                       : from_quark_model(to_psi_2s, q2);
}

}  // namespace bcgen

#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

namespace bcgen {

/// The strong coupling as a function of ln(Q^2 / GeV^2). It is finite at every scale.
class Coupling {
 public:
  virtual ~Coupling() = default;
  virtual void alpha_s(std::span<const double> log_q2, std::span<double> result) const = 0;
};

/// The b_k of d alpha_s / d ln Q^2 = -(b_0 alpha_s^2 + b_1 alpha_s^3 + ...) in MSbar, to 5 loops.
std::array<double, 5> beta_coefficients(int flavours);

/// The scales from `start` up to the next range's, in which `flavours` quarks are active.
struct FlavourRange {
  int flavours;
  double start;   ///< GeV; ignored for the first range
  double lambda;  ///< GeV
};

/// The expansion in 1 / ln(Q^2 / Lambda^2), to 1 ... 4 loops. Frozen below Q = 2 Lambda.
std::unique_ptr<Coupling> lambda_coupling(const std::vector<FlavourRange>& ranges, int loops);

/// The same for 3, 4 and 5 flavours and 1 or 2 loops, given Lambda for one number of flavours.
/// The others follow from continuity at the quark masses, to the order of the expansion.
std::unique_ptr<Coupling> matched_coupling(double lambda, int flavours, double charm_mass,
                                           double bottom_mass, int loops);

/// LHAPDF's interpolation in ln Q^2: a repeated Q is a threshold. Frozen above the table; below it
/// a power law, up to alpha_s = 2.
std::unique_ptr<Coupling> tabulated_coupling(const std::vector<double>& q,
                                             const std::vector<double>& alpha_s);

/// Where a coupling counts as divergent.
inline constexpr double greatest_alpha_s = 2;

/// How many quarks take part in the running.
struct FlavourScheme {
  std::array<double, 3> masses;      ///< of c, b and t, in GeV
  std::array<double, 3> thresholds;  ///< the scales above which they are active
  int fewest = 3;
  int most = 5;

  int flavours(double q) const;
};

/// The renormalisation-group equation, with one known value.
struct Running {
  double scale;    ///< GeV
  double alpha_s;  ///< at that scale
  int loops;       ///< 0 ... 5
  FlavourScheme scheme;
};

/// Solves the equation at the scales `q` and interpolates between them, as LHAPDF does. A heavy
/// quark is decoupled at a repeated Q. Without `q`, fine knots are taken, repeated at each
/// threshold. Gives null if the coupling diverges before two knots are reached.
std::unique_ptr<Coupling> solved_coupling(const Running& running, std::vector<double> q = {});

}  // namespace bcgen

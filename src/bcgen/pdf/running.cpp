#include <algorithm>
#include <cmath>
#include <numbers>

#include "bcgen/pdf/coupling.hpp"

namespace bcgen {
namespace {

/// In ln Q, for the knots and the Runge-Kutta steps.
constexpr double running_step = 0.02;

std::vector<double> fine_knots(const FlavourScheme& scheme) {
  constexpr double lowest = 0.5, highest = 1e6;
  std::vector<double> edges{lowest, highest}, knots;
  for (const double threshold : scheme.thresholds) {
    edges.push_back(std::clamp(threshold, lowest, highest));
  }
  std::ranges::sort(edges);
  for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
    const double ratio = edges[i + 1] / edges[i];
    const int steps = std::ceil(std::log(ratio) / running_step);
    for (int k = 0; k < steps; ++k) knots.push_back(edges[i] * std::pow(ratio, 1.0 * k / steps));
    if (steps > 0) knots.push_back(edges[i + 1]);
  }
  return knots;
}

/// alpha_s at `to`, given its value at `from`.
double evolve(const Running& running, double alpha_s, double from, double to) {
  const int steps = std::ceil(std::abs(std::log(to / from)) / running_step);
  for (int k = 0; k < steps; ++k) {
    const double h = 2 * std::log(to / from) / steps;
    const auto b = beta_coefficients(running.scheme.flavours(from * std::exp((k + 0.5) * h / 2)));
    const auto change = [&](double a) {
      double series = 0;
      for (int loop = running.loops; loop-- > 0;) series = series * a + b.at(loop);
      return -h * a * a * series;
    };
    const double k1 = change(alpha_s), k2 = change(alpha_s + k1 / 2);
    const double k3 = change(alpha_s + k2 / 2), k4 = change(alpha_s + k3);
    alpha_s += (k1 + 2 * k2 + 2 * k3 + k4) / 6;
  }
  return alpha_s;
}

/// alpha_s with n light quarks over alpha_s with n + 1, in powers of the latter over pi, where
/// l = ln(Q^2 / m(Q)^2): Schroeder and Steinhauser, JHEP 01 (2006) 051. LHAPDF takes as many
/// powers as loops.
double decoupling_factor(double alpha_s, double n, double l, int loops) {
  const std::array terms{
      -l / 6, 11.0 / 72 + l * (-11.0 / 24 + l / 36),
      0.972057 - 0.0846515 * n + l * ((67 * n - 955) / 576 + l * ((53 - 16 * n) / 576 - l / 216)),
      5.17035 - n * (1.00993 + 0.0219784 * n) +
          l * (-8.42914 + n * (1.30983 + 0.0367852 * n) +
               l * (0.629919 - n * (0.143036 - 0.00371335 * n) +
                    l * (-0.181617 - n * (0.0244985 - n / 324) + l / 1296)))};
  double series = 0;
  for (int power = std::min(loops, 4); power-- > 0;) {
    series = (series + terms.at(power)) * alpha_s / std::numbers::pi;
  }
  return 1 + series;
}

/// alpha_s on the other side of a threshold at `q`, if there is one.
double cross(const Running& running, double alpha_s, double q, bool upwards) {
  constexpr double rounding = 1.001;  // a file may give the knot with fewer digits than the mass
  const int light = running.scheme.flavours(q / rounding);
  if (light == running.scheme.flavours(q * rounding)) return alpha_s;
  const double l = 2 * std::log(q / running.scheme.masses.at(light - 3));
  if (!upwards) return alpha_s * decoupling_factor(alpha_s, light, l, running.loops);
  double above = alpha_s;
  for (int i = 0; i < 10; ++i) above = alpha_s / decoupling_factor(above, light, l, running.loops);
  return above;
}

/// alpha_s at each knot in turn, away from the known value, until it diverges.
template <class Iterator>
std::vector<double> walk(const Running& running, const Iterator& begin, const Iterator& end,
                         bool upwards) {
  std::vector<double> values;
  double at = running.scale, alpha_s = running.alpha_s;
  for (auto knot = begin; knot != end; at = *knot++) {
    alpha_s = knot != begin && *knot == at ? cross(running, alpha_s, at, upwards)
                                           : evolve(running, alpha_s, at, *knot);
    if (!(alpha_s > 0 && alpha_s < greatest_alpha_s)) break;
    values.push_back(alpha_s);
  }
  return values;
}

}  // namespace

int FlavourScheme::flavours(double q) const {
  const int heavy = std::ranges::count_if(thresholds, [&](double start) { return start < q; });
  return std::clamp(3 + heavy, fewest, most);
}

std::unique_ptr<Coupling> solved_coupling(const Running& running, std::vector<double> q) {
  if (q.empty()) q = fine_knots(running.scheme);
  if (q.back() < running.scale) q.push_back(running.scale);
  const auto middle = std::ranges::upper_bound(q, running.scale);
  const auto below = walk(running, std::reverse_iterator(middle), q.rend(), false);
  const auto above = walk(running, middle, q.end(), true);

  const std::vector<double> reached(middle - below.size(), middle + above.size());
  if (reached.empty() || reached.front() == reached.back()) return nullptr;
  std::vector<double> values(below.rbegin(), below.rend());
  values.insert(values.end(), above.begin(), above.end());
  return tabulated_coupling(reached, values);
}

}  // namespace bcgen

#include "bcgen/pdf/coupling.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "bcgen/pdf/axis.hpp"

namespace bcgen {
namespace {

double log_square(double q) { return 2 * std::log(q); }

class LambdaCoupling final : public Coupling {
 public:
  LambdaCoupling(const std::vector<FlavourRange>& ranges, int loops) : loops_(loops) {
    thresholds_.fill(std::numeric_limits<double>::infinity());
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      if (i > 0) thresholds_.at(i - 1) = log_square(ranges[i].start);
      ranges_.at(i) = {log_square(ranges[i].lambda), beta_coefficients(ranges[i].flavours)};
    }
  }

  void alpha_s(std::span<const double> log_q2, std::span<double> result) const override {
    constexpr double least_log = 2 * std::numbers::ln2;
    for (std::size_t i = 0; i < log_q2.size(); ++i) {
      const double at = log_q2[i];
      const auto& [log_lambda2, b] =
          ranges_[(at > thresholds_[0]) + (at > thresholds_[1]) + (at > thresholds_[2])];
      const double t = std::max(at - log_lambda2, least_log);
      result[i] = 1 / (b[0] * t);
      if (loops_ > 1) result[i] *= higher_loops(t, b);
    }
  }

 private:
  /// The factor on the one-loop coupling, with t = ln(Q^2 / Lambda^2): Chetyrkin, Kniehl and
  /// Steinhauser, Phys. Rev. Lett. 79 (1997) 2184.
  double higher_loops(double t, const std::array<double, 5>& b) const {
    const double l = std::log(t), a = 1 / (b[0] * t);
    const double c1 = b[1] / b[0], c2 = b[2] / b[0], c3 = b[3] / b[0];
    double factor = 1 - a * c1 * l;
    if (loops_ > 2) factor += a * a * (c1 * c1 * (l * l - l - 1) + c2);
    if (loops_ > 3) {
      factor -= a * a * a *
                (c1 * c1 * c1 * (l * l * l - 2.5 * l * l - 2 * l + 0.5) + 3 * c1 * c2 * l - c3 / 2);
    }
    return factor;
  }

  struct Range {
    double log_lambda2;
    std::array<double, 5> beta;
  };
  std::array<Range, 4> ranges_{};
  std::array<double, 3> thresholds_{};
  int loops_;
};

class TabulatedCoupling final : public Coupling {
 public:
  TabulatedCoupling(const std::vector<double>& knots, const std::vector<double>& values)
      : axis_(knots, Interpolation::hermite),
        values_(values),
        first_(knots.front()),
        last_(knots.back()) {
    const std::size_t second = std::ranges::upper_bound(knots, first_) - knots.begin();
    power_ = std::log(values[second] / values[0]) / (knots[second] - first_);
    values_.resize(values.size() + Axis::overhang);
  }

  void alpha_s(std::span<const double> log_q2, std::span<double> result) const override {
    for (std::size_t i = 0; i < log_q2.size(); ++i) {
      if (log_q2[i] < first_) {
        result[i] =
            std::min(values_[0] * std::exp(power_ * (log_q2[i] - first_)), greatest_alpha_s);
      } else {
        const auto [first, weights] = axis_.stencil(std::min(log_q2[i], last_));
        result[i] = dot(weights, FourKnots::load(&values_[first]));
      }
    }
  }

 private:
  Axis axis_;
  std::vector<double> values_;
  double first_;
  double last_;
  double power_;
};

/// Lambda on the other side of a quark's mass. With t = ln(m^2 / Lambda^2), the two-loop
/// 1 / alpha_s = b_0 t + (b_1 / b_0) ln t is to be the same on both sides; ln t is taken as given.
double lambda_across(double lambda, int flavours, int other_flavours, double mass, int loops) {
  const auto b = beta_coefficients(flavours), other = beta_coefficients(other_flavours);
  const double t = log_square(mass / lambda);
  const double second_loop = loops > 1 ? (b[1] / b[0] - other[1] / other[0]) * std::log(t) : 0;
  return mass * std::exp(-(b[0] * t + second_loop) / other[0] / 2);
}

}  // namespace

std::array<double, 5> beta_coefficients(int flavours) {
  const double n = flavours;
  // In powers of alpha_s / (4 pi): Baikov, Chetyrkin and Kuehn, Phys. Rev. Lett. 118 (2017) 082002.
  std::array b{11 - 2 * n / 3, 102 - 38 * n / 3, 2857.0 / 2 + n * (-5033.0 / 18 + n * 325 / 54),
               29242.964 + n * (-6946.2896 + n * (405.08904 + n * 1093 / 729)),
               537147.67 + n * (-186161.95 + n * (17567.758 + n * (-231.27767 - n * 1.8424744)))};
  for (std::size_t k = 0; k < b.size(); ++k) b[k] /= std::pow(4 * std::numbers::pi, k + 1);
  return b;
}

std::unique_ptr<Coupling> lambda_coupling(const std::vector<FlavourRange>& ranges, int loops) {
  return std::make_unique<LambdaCoupling>(ranges, loops);
}

std::unique_ptr<Coupling> matched_coupling(double lambda, int flavours, double charm_mass,
                                           double bottom_mass, int loops) {
  const double four =
      flavours == 4
          ? lambda
          : lambda_across(lambda, flavours, 4, flavours == 3 ? charm_mass : bottom_mass, loops);
  const auto lambda_for = [&](int wanted, double mass) {
    return wanted == flavours ? lambda : lambda_across(four, 4, wanted, mass, loops);
  };
  return lambda_coupling({{3, 0, lambda_for(3, charm_mass)},
                          {4, charm_mass, four},
                          {5, bottom_mass, lambda_for(5, bottom_mass)}},
                         loops);
}

std::unique_ptr<Coupling> tabulated_coupling(const std::vector<double>& q,
                                             const std::vector<double>& alpha_s) {
  std::vector<double> knots(q.size());
  std::ranges::transform(q, knots.begin(), log_square);
  return std::make_unique<TabulatedCoupling>(knots, alpha_s);
}

}  // namespace bcgen

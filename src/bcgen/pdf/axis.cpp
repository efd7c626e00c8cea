#include "bcgen/pdf/axis.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace bcgen {
namespace {

using Coefficients = std::array<FourKnots, 4>;

constexpr double most_buckets = 2048;

/// The weights that pick the value at one knot of a stencil.
FourKnots pick(std::size_t knot) {
  std::array<double, 4> weights{};
  weights.at(knot) = 1;
  return FourKnots::load(weights.data());
}

/// `knots` start at the stencil's first; the cell lies between `left` and `left + 1`.
Coefficients hermite_cubics(std::span<const double> knots, std::size_t left, bool linear) {
  const auto secant = [&](std::size_t i) {
    return 1 / (knots[i + 1] - knots[i]) * (pick(i + 1) - pick(i));
  };
  const FourKnots inner = secant(left);
  if (linear) return {pick(left), inner};

  const bool left_edge = left == 0 || knots[left - 1] == knots[left];
  const bool right_edge = left + 2 == knots.size() || knots[left + 1] == knots[left + 2];
  const FourKnots left_slope = left_edge ? inner : 0.5 * (secant(left - 1) + inner);
  const FourKnots right_slope = right_edge ? inner : 0.5 * (inner + secant(left + 1));
  const double width = knots[left + 1] - knots[left];
  return {pick(left), left_slope, 1 / width * (3 * inner - 2 * left_slope - right_slope),
          1 / (width * width) * (left_slope + right_slope - 2 * inner)};
}

/// w_k(t) = product over j != k of (t - t_j) / (t_k - t_j), in powers of t - knots[left].
Coefficients lagrange_cubics(std::span<const double> knots, std::size_t left) {
  Coefficients powers{};
  for (std::size_t k = 0; k < 4; ++k) {
    const auto root = [&](std::size_t j) { return knots[(k + j) % 4] - knots[left]; };
    const double own = root(0), a = root(1), b = root(2), c = root(3);
    const FourKnots norm = 1 / ((own - a) * (own - b) * (own - c)) * pick(k);
    const std::array product{-a * b * c, a * b + b * c + c * a, -(a + b + c), 1.0};
    for (std::size_t power = 0; power < 4; ++power) {
      powers[power] = powers[power] + product[power] * norm;
    }
  }
  return powers;
}

/// Between t_1 and t_2, CTEQ6 adds to the straight line through f_1 and f_2
///   (t - t_1)(t - t_2) (A(t) e_0 + B(t) e_3),
/// where e_k is how far f_k lies above that line. A and B are linear and give parabolas exactly,
/// but the cubic does not pass through the outer knots.
Coefficients cteq_cubics(std::span<const double> knots) {
  const double before = knots[1] - knots[0], width = knots[2] - knots[1];
  const double after = knots[3] - knots[2];
  const FourKnots slope = 1 / width * (pick(2) - pick(1));
  const FourKnots e0 = 1 / before * (pick(0) - pick(1)) + slope;  // e_0 / before
  const FourKnots e3 = 1 / after * (pick(3) - pick(2)) - slope;   // e_3 / after
  const double norm = 1 / ((2 * before + width) * (2 * after + width) - before * after);
  const FourKnots constant = norm * ((2 * after + width) * e0 + before * e3);
  const FourKnots linear = norm / width * ((before + width) * e3 - (after + width) * e0);
  return {pick(1), slope - width * constant, constant - width * linear, linear};
}

Coefficients cubics_of(std::span<const double> knots, std::size_t left, Interpolation rule) {
  if (rule == Interpolation::linear || rule == Interpolation::hermite) {
    return hermite_cubics(knots, left, rule == Interpolation::linear);
  }
  return rule == Interpolation::cteq && left == 1 ? cteq_cubics(knots)
                                                  : lagrange_cubics(knots, left);
}

}  // namespace

Axis::Axis(std::span<const double> knots, Interpolation rule) : origin_(knots.front()) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  double narrowest = infinity;
  cells_.reserve(knots.size() - 1);
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    if (knots[i] == knots[i + 1]) continue;
    narrowest = std::min(narrowest, knots[i + 1] - knots[i]);
    std::size_t first = i == 0 ? 0 : i - 1;
    if (rule == Interpolation::lagrange || rule == Interpolation::cteq) {
      first = std::min(first, knots.size() - 4);
    }
    cells_.push_back({cubics_of(knots.subspan(first), i - first, rule), knots[i],
                      std::nextafter(knots[i + 1], -infinity), first});
  }
  cells_.back().last = infinity;

  const double range = knots.back() - knots.front();
  last_bucket_ = std::min(std::ceil(range / narrowest), most_buckets);
  buckets_per_unit_ = last_bucket_ / range;
  for (std::uint32_t cell = 0; cell < cells_.size(); ++cell) {
    const std::size_t buckets = bucket(cells_[cell].last) + 1;
    has_crowded_buckets_ |= buckets == first_cell_.size() && cell + 1 < cells_.size();
    first_cell_.resize(buckets, cell);
  }
}

}  // namespace bcgen

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

namespace bcgen {

/// A number for each of four neighbouring knots. Code for several instruction sets shares this
/// type, so its alignment is stated and its functions are always inlined.
struct alignas(32) FourKnots {
  using Lanes [[gnu::vector_size(32)]] = double;
  Lanes lanes;

  [[gnu::always_inline]] static FourKnots load(const double* values) {
    FourKnots loaded;
    std::memcpy(&loaded.lanes, values, sizeof(Lanes));
    return loaded;
  }
  [[gnu::always_inline]] friend FourKnots operator+(const FourKnots& a, const FourKnots& b) {
    return {a.lanes + b.lanes};
  }
  [[gnu::always_inline]] friend FourKnots operator-(const FourKnots& a, const FourKnots& b) {
    return {a.lanes - b.lanes};
  }
  [[gnu::always_inline]] friend FourKnots operator*(double factor, const FourKnots& a) {
    return {factor * a.lanes};
  }
  [[gnu::always_inline]] friend double dot(const FourKnots& a, const FourKnots& b) {
    const Lanes terms = a.lanes * b.lanes;
    using Pair [[gnu::vector_size(16)]] = double;
    const Pair pairs = Pair{terms[0], terms[1]} + Pair{terms[2], terms[3]};
    return pairs[0] + pairs[1];
  }
};

enum class Interpolation {
  linear,
  hermite,   ///< cubic; a knot's slope is the mean of its two secants, or the one at an edge
  lagrange,  ///< the cubic through the four nearest knots
  cteq,      ///< the cubic of CTEQ6's tables; Lagrange's in the first and last cells
};

/// Interpolation along one axis. Every rule has the form
///   f(t) = sum over k < 4 of w_k(t) f(knot[first + k]),
/// where each weight w_k is a cubic in t between two knots; only the cubics differ.
class Axis {
 public:
  /// A stencil may reach this many knots past the last, with weight zero.
  static constexpr std::size_t overhang = 2;

  /// The knots ascend, and span a range. A repeated knot is an edge, at which f may jump.
  /// Lagrange's and CTEQ's rules need at least four knots, all distinct.
  Axis(std::span<const double> knots, Interpolation rule);

  double first_knot() const { return origin_; }

  struct Stencil {
    std::size_t first;
    FourKnots weights;
  };

  /// Beyond the knots, the outermost cubics go on.
  [[gnu::always_inline]] Stencil stencil(double t) const { return stencil_in(cell_of(t), t); }

  [[gnu::always_inline]] std::size_t cell_of(double t) const {
    std::size_t cell = first_cell_[bucket(t)];
    cell += t > cells_[cell].last;  // one step is usual, and a branch on it would be mispredicted
    if (has_crowded_buckets_) {
      while (t > cells_[cell].last) [[unlikely]]++ cell;
    }
    return cell;
  }

  [[gnu::always_inline]] Stencil stencil_in(std::size_t cell, double t) const {
    const double d = t - cells_[cell].start;
    const auto& c = cells_[cell].coefficients;
    return {cells_[cell].first, c[0] + d * (c[1] + d * (c[2] + d * c[3]))};
  }

 private:
  struct Cell {
    std::array<FourKnots, 4> coefficients;  ///< of the powers of t - start
    double start;
    double last;  ///< the greatest t that belongs to the cell
    std::size_t first;
  };

  [[gnu::always_inline]] std::ptrdiff_t bucket(double t) const {
    const double position = (t - origin_) * buckets_per_unit_;
    const double not_below = position > 0 ? position : 0;  // also takes NaN to 0
    return static_cast<std::ptrdiff_t>(not_below < last_bucket_ ? not_below : last_bucket_);
  }

  std::vector<Cell> cells_;
  std::vector<std::uint32_t> first_cell_;  ///< in each of many equal buckets, in place of a search
  double origin_;
  double buckets_per_unit_;
  double last_bucket_;
  bool has_crowded_buckets_ = false;  ///< in which more than one cell ends
};

}  // namespace bcgen

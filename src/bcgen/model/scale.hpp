#pragma once

#include <array>
#include <optional>

namespace bcgen {

/// The rule for Q^2; the values 1 to 9 are BCVEGPY's NQ2.
enum class ScaleChoice {
  fixed,
  half_shat,
  shat,
  meson_mt,
  sum_mt,
  mean_mt,
  b_mt_mixed,
  b_mt,
  meson_mt_mixed,
  two_mb,
  two_lighter
};

/// In that order. Cards and stored grids have them.
inline constexpr std::array scale_choice_names{
    "fixed",      "half-shat", "shat",           "meson-mt", "sum-mt",     "mean-mt",
    "b-mt-mixed", "b-mt",      "meson-mt-mixed", "two-mb",   "two-lighter"};

struct Scale {
  ScaleChoice choice = ScaleChoice::meson_mt;
  double value = 0;                   ///< Q in GeV, for the fixed choice
  double renormalization_factor = 1;  ///< mu_R / Q
  double factorization_factor = 1;    ///< mu_F / Q
  std::optional<double> alpha_s;      ///< a fixed coupling; empty to follow the PDF

  /// Whether two of the four powers of alpha_s are taken at 2 mc.
  bool is_mixed() const {
    return choice == ScaleChoice::b_mt_mixed || choice == ScaleChoice::meson_mt_mixed;
  }

  bool operator==(const Scale&) const = default;
};

}  // namespace bcgen

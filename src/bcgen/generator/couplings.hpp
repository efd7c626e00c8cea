#pragma once

#include <cmath>
#include <span>

#include "bcgen/model/scale.hpp"
#include "bcgen/pdf/pdf.hpp"

namespace bcgen {

/// alpha_s at each ln mu^2: the fixed value, or else the PDF's.
inline void evaluate_alpha_s(const Scale& scale, const Pdf* pdf, std::span<const double> log_mu2,
                             std::span<double> result) {
  if (scale.alpha_s) {
    for (double& value : result) value = *scale.alpha_s;
  } else {
    pdf->alpha_s(log_mu2, result);
  }
}

/// A power of alpha_s from alpha_s(mu_R). The mixed scale choices take half of the powers at 2 mc
/// times the factor on mu_R.
class CouplingPower {
 public:
  CouplingPower(int order, const Scale& scale, const Pdf* pdf, double mc)
      : order_(order), mixed_(scale.is_mixed()) {
    const double log_mu2 = 2 * std::log(2 * mc * scale.renormalization_factor);
    if (mixed_) evaluate_alpha_s(scale, pdf, {&log_mu2, 1}, {&at_charm_, 1});
  }

  double operator()(double alpha_s) const {
    const double pair = alpha_s * (mixed_ ? at_charm_ : alpha_s);
    return order_ == 4 ? pair * pair : std::pow(pair, order_ / 2.0);
  }

 private:
  int order_;
  bool mixed_;
  double at_charm_ = 0;
};

}  // namespace bcgen

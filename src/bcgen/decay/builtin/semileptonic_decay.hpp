#pragma once

#include "bcgen/decay/builtin/form_factors.hpp"
#include "bcgen/decay/builtin/models.hpp"

namespace bcgen {

/// BC_VMN: Bc -> J/psi or psi(2S), a lepton and its neutrino. The spins of both the meson and the
/// lepton are carried on.
class SemileptonicDecay : public DecayModel {
 public:
  explicit SemileptonicDecay(const ModelRequest& request);

  void draw(DecayTrial& trial, RandomStream& random) const override;

 private:
  /// The trial with the meson along z, at this part of the range of q^2, and with this cosine of
  /// the lepton to z in the pair's rest frame. Its probability includes phase space.
  void set_point(DecayTrial& trial, double part, double cosine) const;

  CharmoniumTransition transition_{FormFactorSet::kiselev, false};
  int lepton_code_;
  double norm_ = 1;  ///< keeps the probability below 1
};

}  // namespace bcgen

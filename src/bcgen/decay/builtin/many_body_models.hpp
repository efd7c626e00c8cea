#pragma once

#include "bcgen/decay/builtin/models.hpp"

/// EvtGen's models that draw their own momenta, as those for more than two products must.
namespace bcgen {

/// Sets the trial's momenta, evenly over the phase space of any number of products.
void draw_flat_momenta(DecayTrial& trial, RandomStream& random);

/// PHSP: phase space alone. The products come out unpolarised.
class FlatDecay : public DecayModel {
 public:
  explicit FlatDecay(const ModelRequest& request);

  void draw(DecayTrial& trial, RandomStream& random) const override;

 private:
  std::size_t parent_states_;
};

/// TAULNUNU: tau -> lepton + two neutrinos, by the product of two V - A currents.
class LeptonicDecay : public DecayModel {
 public:
  explicit LeptonicDecay(const ModelRequest& request);

  void draw(DecayTrial& trial, RandomStream& random) const override;

 private:
  int lepton_code_;
  std::size_t tau_neutrino_;  ///< its place among the products
};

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

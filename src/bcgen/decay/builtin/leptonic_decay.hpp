#pragma once

#include "bcgen/decay/builtin/models.hpp"

namespace bcgen {

/// TAULNUNU: tau -> lepton + two neutrinos, by the product of two V - A currents.
class LeptonicDecay : public DecayModel {
 public:
  explicit LeptonicDecay(const ModelRequest& request);

  void draw(DecayTrial& trial, RandomStream& random) const override;

 private:
  int lepton_code_;
  std::size_t tau_neutrino_;  ///< its place among the products
};

}  // namespace bcgen

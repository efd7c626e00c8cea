#pragma once

#include "bcgen/decay/builtin/models.hpp"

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

}  // namespace bcgen

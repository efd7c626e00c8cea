#pragma once

#include <vector>

#include "bcgen/generator/physics.hpp"
#include "bcgen/generator/results.hpp"
#include "bcgen/sampling/thinning.hpp"

namespace bcgen {

/// What a pilot run learns of the cuts on the decay products. The grid file keeps it.
struct Acceptance {
  Physics record;                   ///< all that it depends on
  std::vector<Thinning> thinnings;  ///< for each subprocess

  // The cross sections after the cuts, as in CrossSections.
  Estimate total, gg, qqbar;
  std::vector<Estimate> states;
  DecayEfficiency efficiency;

  double candidates_per_trial = 0;
  double events_per_trial = 0;
  double mean_weight_factor = 0;

  /// If very few decays pass: the least pT of a hadron whose decay did. Else 0.
  double least_passing_pt = 0;
};

}  // namespace bcgen

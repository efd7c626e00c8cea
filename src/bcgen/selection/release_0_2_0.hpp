#pragma once

#include "bcgen/selection/pilot.hpp"

/// What release 0.2.0 stored of a selection after the shower, brought into today's form.
namespace bcgen {

/// Its pilot chose the hard events for another method. The efficiency and the scale band carry
/// over, with no thinning and the reach that suits Pythia's default shower.
Pilot pilot_of_release_0_2_0(const Generator& generator, double efficiency, const Band& scale_band,
                             double max_excess);

/// Its tally had the scores, but of the weights only their sum.
void complete_tally_of_release_0_2_0(SelectionTally& tally, const CrossSections& before_cuts);

}  // namespace bcgen

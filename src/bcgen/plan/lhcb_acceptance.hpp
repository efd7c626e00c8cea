#pragma once

#include <string>
#include <vector>

#include "bcgen/decay/product_selection.hpp"
#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/plan/gauss_cuts.hpp"

/// decay.acceptance = "lhcb", which is the rule of Gauss's BcDaughtersInLHCb.
namespace bcgen::card {

/// From the beam, in rad.
inline constexpr Range lhcb_charged_angles{0.010, 0.4}, lhcb_neutral_angles{0.005, 0.4};

/// The pseudorapidities at these angles. Gauss takes no particle that flies backwards.
Range eta_range_of(Range angles);

/// The ground state flies forward, and each final particle of its chain lies within those angles.
/// Left out are neutrinos, K_S and Lambda with their direct products, and photons but for those of
/// a pi0 or an eta. The options in the file's comments change the angles, and may add a least pT.
std::vector<ProductCut> lhcb_cuts(const DecayFile& file, GaussCut gauss);

/// Refuses a card without a `file`, and a file that leaves out products which Gauss would cut on.
void check_lhcb_acceptance(const DecayFile* file, const std::string& label);

}  // namespace bcgen::card

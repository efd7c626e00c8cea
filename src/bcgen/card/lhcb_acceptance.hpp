#pragma once

#include <string>
#include <vector>

#include "bcgen/decay/product_selection.hpp"
#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/support/progress.hpp"

/// decay.acceptance = "lhcb", which is the rule of Gauss's BcDaughtersInLHCb.
namespace bcgen::card {

/// The pseudorapidities at which LHCb takes a particle.
Range lhcb_eta_range(bool is_charged);

/// The ground state flies forward, and each final particle of its chain lies in that range. Left
/// out are neutrinos, K_S and Lambda with their direct products, and photons but for those of a pi0
/// or an eta.
std::vector<ProductCut> lhcb_cuts(const DecayFile& file);

/// Refuses a card without a `file`, and warns of particles whose products Gauss would cut on.
void check_lhcb_acceptance(const DecayFile* file, const std::string& label, Progress& progress);

}  // namespace bcgen::card

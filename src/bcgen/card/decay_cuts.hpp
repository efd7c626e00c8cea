#pragma once

#include <string>
#include <vector>

#include "bcgen/card/given_keys.hpp"
#include "bcgen/card/product_names.hpp"

/// The card's [[decay.cuts]] and decay.acceptance.
namespace bcgen::card {

std::vector<ProductCut> read_decay_cuts(const GivenKeys& given);

/// Looks up the particles that the cuts name, and refuses cuts that cannot run.
void check_decay_cuts(const Setup& setup, const ProductNames& names, bool showers,
                      std::vector<ProductCut>& cuts, const GivenKeys& given, Progress& progress);

/// What event files record of the cuts. Their order and their names do not enter.
std::string record_of_cuts(const std::vector<ProductCut>& cuts);

}  // namespace bcgen::card

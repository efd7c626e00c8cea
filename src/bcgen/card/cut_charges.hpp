#pragma once

#include <span>
#include <string>

#include "bcgen/decay/product_selection.hpp"
#include "bcgen/decay_file/decay_file.hpp"

namespace bcgen::card {

/// Refuses two cuts that try to tell a particle from its antiparticle, since a name stands for
/// both. Each cut has its codes, and a label. The `file` may be null.
void refuse_cuts_by_charge(std::span<const ProductCut> cuts, std::span<const std::string> labels,
                           const DecayFile* file);

}  // namespace bcgen::card

#pragma once

#include <span>
#include <string>

#include "bcgen/decay/product_selection.hpp"
#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen::card {

/// Warns of cuts that can be run but hardly do what is meant: they leave a channel of the `file`
/// free, or try to tell a particle from its antiparticle. Each cut has its codes, and a label.
void warn_of_cut_slips(std::span<const ProductCut> cuts, std::span<const std::string> labels,
                       const DecayFile* file, Progress& progress);

/// Refuses a cut that asks for more particles than any decay of the `file` has.
void check_count(const ProductCut& cut, const DecayFile& file, const std::string& label);

}  // namespace bcgen::card

#pragma once

#include <string>

#include "bcgen/decay/product_selection.hpp"
#include "bcgen/generator/setup.hpp"

namespace bcgen::card {

/// Counts the cut's particles in every way that the cascade and the decay file can go. Refuses a
/// cut that asks for more than there are, and one that does not say what it means where the counts
/// differ.
void check_counts(const ProductCut& cut, const Setup& setup, const std::string& label);

}  // namespace bcgen::card

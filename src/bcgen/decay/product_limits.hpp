#pragma once

#include <cmath>

#include "bcgen/decay/decay_tree.hpp"
#include "bcgen/decay/product_selection.hpp"

namespace bcgen {

/// Whether this one product makes its event fail the cut, whatever else the event holds.
inline bool breaks(const ProductCut& cut, const DecayTree& tree, const DecayTree::Node& product,
                   const Frame& hadron) {
  if ((!product.is_final && cut.selection.parents.empty()) ||
      !cut.selection.takes(product.code, tree[product.mother].code)) {
    return false;
  }
  const Momentum p = hadron.carry(product.momentum);
  const double pt_squared = p.x * p.x + p.y * p.y;
  if (pt_squared < cut.pt_min * cut.pt_min || pt_squared + p.z * p.z < cut.p_min * cut.p_min) {
    return true;
  }
  // |eta| = ln((p + |pz|) / pT), which is quicker than asinh.
  const double momentum = std::sqrt(pt_squared + p.z * p.z);
  const double size = std::log((momentum + std::abs(p.z)) / std::sqrt(pt_squared));
  return !cut.eta.contains(std::copysign(size, p.z));
}

}  // namespace bcgen

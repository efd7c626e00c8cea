#pragma once

#include <cmath>

#include "bcgen/decay/product_selection.hpp"

namespace bcgen {

/// Whether this one product makes its event fail the cut, whatever else the event holds.
inline bool breaks(const ProductCut& cut, const Event& event, const Product& product,
                   bool is_final) {
  if ((!is_final && cut.selection.parents.empty()) || !cut.selection.takes(event, product)) {
    return false;
  }
  const double pt_squared = product.px * product.px + product.py * product.py;
  if (pt_squared < cut.pt_min * cut.pt_min ||
      pt_squared + product.pz * product.pz < cut.p_min * cut.p_min) {
    return true;
  }
  // |eta| = ln((p + |pz|) / pT), which is quicker than asinh.
  const double momentum = std::sqrt(pt_squared + product.pz * product.pz);
  const double size = std::log((momentum + std::abs(product.pz)) / std::sqrt(pt_squared));
  return !cut.eta.contains(std::copysign(size, product.pz));
}

}  // namespace bcgen

#pragma once

#include <string>
#include <vector>

#include "bcgen/event.hpp"
#include "bcgen/model/cuts.hpp"

namespace bcgen {

class DecayTree;
struct Frame;

/// Some of an event's decay products.
struct ProductSelection {
  std::vector<std::string> names;
  /// If there are any, only their direct products count. Else all of the decay file's chain do.
  std::vector<std::string> parent_names;
  std::vector<int> codes, parents;  ///< the same, as unsigned PDG codes

  bool takes(int code, int mother_code) const;
  bool takes(const Event& event, const Product& product) const;
  bool operator==(const ProductSelection&) const = default;
};

/// Limits on each particle of a selection, in the collider's frame. Without parents they hold
/// for final particles only; with them, the event must have such a product.
struct ProductCut {
  ProductSelection selection;
  double pt_min = 0;
  double p_min = 0;
  Range eta;

  /// For a hadron that has this rest frame.
  bool passes(const DecayTree& tree, const Frame& hadron) const;
  bool operator==(const ProductCut&) const = default;
};

}  // namespace bcgen

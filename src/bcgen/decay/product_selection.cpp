#include "bcgen/decay/product_selection.hpp"

#include <algorithm>
#include <cstdlib>

#include "bcgen/decay/product_limits.hpp"
#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen {

bool ProductSelection::takes(int code, int mother_code) const {
  if (std::ranges::count(codes, std::abs(code)) == 0) return false;
  const int mother = std::abs(mother_code);
  if (!parents.empty()) return std::ranges::count(parents, mother) > 0;
  return mother == ground_state_code || !is_bc_meson(mother);
}

bool ProductSelection::takes(const Event& event, const Product& product) const {
  return product.mother != Event::parton1 && takes(product.id, event[product.mother].id);
}

bool ProductCut::passes(const DecayTree& tree, const Frame& hadron) const {
  bool found = false;
  for (std::size_t place = 1; place < tree.size(); ++place) {
    const DecayTree::Node& product = tree[place];
    if (breaks(*this, tree, product, hadron)) return false;
    found = found || selection.takes(product.code, tree[product.mother].code);
  }
  return found || selection.parents.empty();
}

}  // namespace bcgen

#pragma once

#include <string>
#include <vector>

#include "bcgen/decay/setup.hpp"
#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen::card {

/// The decay products that the events of a run can hold, and the names that a card may call them
/// by: EvtGen's, the decay file's aliases, and those of bcgen's states.
class ProductNames {
 public:
  ProductNames(const Setup& setup, Progress& progress);

  /// Fills in the codes. Refuses an unknown name, and a selection that can match nothing.
  void look_up(ProductSelection& selection, const std::string& label) const;
  /// The same for a cut, whose at_least counts what EvtGen's main table makes too. Refuses a limit
  /// on the flight of what does not fly.
  void look_up(ProductCut& cut, const std::string& label) const;

 private:
  /// Unsigned codes.
  struct Birth {
    int parent;
    int product;
    bool needs_no_parent;  ///< to be named
    bool is_final;         ///< the decay file names it and does not decay it
    double lifetime = 0;   ///< c tau in mm
    bool by_main_table = false;
  };

  /// For a channel whose model chooses its products.
  void add_unlisted_products(const ParticleData& parent);
  void add_main_table_products();
  void find_codes(ProductSelection& selection, const std::string& label) const;
  void require_match(const ProductSelection& selection, const std::string& label) const;
  int code_of(const std::string& name, const std::string& label) const;
  /// Whether a selection with these parents can take the product.
  static bool is_within(const Birth& birth, const std::vector<int>& parents);
  std::string why_nothing(const ProductSelection& selection) const;
  /// The products that such a selection could take.
  std::vector<int> reach_of(const std::vector<int>& parents, bool with_main_table) const;

  const Spectrum& spectrum_;
  const DecayFile* file_;
  Progress& progress_;
  std::vector<Birth> births_;
};

}  // namespace bcgen::card

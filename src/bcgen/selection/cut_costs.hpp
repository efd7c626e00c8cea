#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "bcgen/decay/product_selection.hpp"
#include "bcgen/generator/results.hpp"

namespace bcgen {

/// What each cut on the decay products costs, and where the hadrons lie whose decays pass them all.
/// Every figure is a share of a cross section, within the card's cuts on the hadron.
struct CutCosts {
  struct OfCut {
    Estimate alone;  ///< passes this cut, whatever the others say
    Estimate last;   ///< passes it, of what passes all the others
  };
  struct Bin {
    Range range;
    Estimate efficiency;
  };

  /// By `key_of`, since a stored pilot serves the same cuts in any order.
  std::map<std::string, OfCut> cuts;
  Estimate together;
  std::vector<Bin> by_pt, by_rapidity;
  std::size_t hadrons = 0;

  static std::string key_of(const ProductCut& cut);
};

/// One hadron, and the share of its decays that pass.
struct TestedHadron {
  static constexpr int decays = 8;

  double weight;
  double pt, rapidity;
  double passes_all = 0;
  std::vector<double> passes_cut, passes_others;  ///< for each cut
};

/// The hadrons must be independent of each other; the decays of one need not be.
CutCosts cut_costs_of(std::span<const TestedHadron> hadrons, std::span<const ProductCut> cuts);

}  // namespace bcgen

#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/event.hpp"
#include "bcgen/model/cuts.hpp"

namespace bcgen {

/// Some particles of an event's decay chain, as cuts and histograms name them.
struct ProductSelection {
  std::vector<std::string> names;
  /// If there are any, only their direct products count. Else the hadron, the states that it
  /// decays to, and all of the decay file's chain do.
  std::vector<std::string> parent_names;
  std::vector<int> codes, parents;  ///< the same, as unsigned PDG codes
  std::vector<int> other_parents;   ///< whose direct products do not count
  bool takes_main_table = false;    ///< what EvtGen's main table adds to the chain counts too

  /// `mother_code` is 0 for the hadron of the hard process.
  bool takes(int code, int mother_code, Product::Origin origin) const;

  bool operator==(const ProductSelection&) const = default;
};

/// Which of the selected particles are meant: one by its pT, their summed momentum, or all.
enum class ProductPick { hardest, softest, sum, each };

/// Limits on the particles of a selection, in the laboratory.
struct ProductCut {
  ProductSelection selection;
  /// Without parents or at_least a cut is on final particles, and on those with these codes that
  /// decay.
  std::vector<int> decaying;
  ProductPick pick = ProductPick::each;
  bool is_pick_given = false;             ///< the card says `take`
  std::optional<std::uint64_t> at_least;  ///< so many must pass, and not all

  Range pt{0, unlimited};
  Range momentum{0, unlimited};
  Range eta;
  Range rapidity;
  Range mass{0, unlimited};
  Range flight{0, unlimited};  ///< from where a particle is made to where it decays, in mm

  /// Each range under the name that a card and a histogram have for its quantity.
  using NamedRanges = std::array<std::pair<std::string_view, Range>, 6>;
  NamedRanges ranges() const {
    return {{{"pt", pt},
             {"p", momentum},
             {"eta", eta},
             {"y", rapidity},
             {"mass", mass},
             {"flight", flight}}};
  }

  bool takes(int code, int mother_code, bool is_final,
             Product::Origin origin = Product::Origin::named) const;
  bool is_on_every_particle() const { return pick == ProductPick::each && !at_least; }
  bool limits_flight() const { return flight != Range{0, unlimited}; }
  /// Whether an event passes if it has none of the particles.
  bool passes_without_particles() const {
    return is_on_every_particle() && (selection.parents.empty() || selection.takes_main_table);
  }

  bool operator==(const ProductCut&) const = default;
};

}  // namespace bcgen

#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/decay/product_selection.hpp"
#include "bcgen/generator/process.hpp"
#include "bcgen/histogram/histogram_definition.hpp"
#include "bcgen/model/beams.hpp"
#include "bcgen/spectrum/states.hpp"

/// How the report names things. Each text is a formula, as markup.hpp has them.
namespace bcgen::report {

struct StateLook {
  std::string symbol;
  std::string_view colour;  ///< the same in every report
  bool octet;
};

StateLook look_of(const StateInfo& state);

/// "meson", "baryon", or "hadron" if the states make both.
std::string_view hadron_word(std::span<const State> states);

/// "both charges", "positive mesons", "antibaryons"
std::string charges_in_words(Charge charge, std::span<const State> states);

/// A text that speaks of the meson or the B_{c}, with the `hadron_word` in their place.
std::string worded_for(std::span<const State> states, std::string text);

/// "pp collisions at 13.6 TeV"
std::string describe_beams(const Beams& beams);

/// "p_{T} > 8 GeV, |y| < 2.5"; empty if there is no cut.
std::string describe_cuts(const HistogramDefinition& definition);

/// "mu+, mu- from J/psi with p_{T} > 3.5 GeV, |η| < 2.4"
std::string describe_product_cut(const ProductCut& cut);

}  // namespace bcgen::report

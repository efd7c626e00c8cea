#pragma once

#include <span>
#include <string>

#include "bcgen/decay/product_selection.hpp"
#include "bcgen/decay/setup.hpp"
#include "bcgen/histogram/histogram_definition.hpp"
#include "bcgen/model/beams.hpp"
#include "bcgen/spectrum/states.hpp"

/// How the report names things. Each text is a formula, as markup.hpp has them.
namespace bcgen::report {

/// "both charges", "positive mesons", "antibaryons"
std::string charges_in_words(Charge charge, std::span<const State> states);

/// "pp collisions at 13.6 TeV"
std::string describe_beams(const Beams& beams);

/// "p_{T} > 8 GeV, |y| < 2.5"; empty if there is no cut.
std::string describe_cuts(const HistogramDefinition& definition);

/// "Every mu+ or mu- from J/psi has p<sub>T</sub> ...". This is HTML, since it holds a user's
/// names.
std::string product_cut_as_html(const ProductCut& cut);

/// What the efficiency of the cuts on the decay products is a share of.
std::string whole_before_cuts(const Setup& setup);

std::string capitalised(std::string words);

}  // namespace bcgen::report

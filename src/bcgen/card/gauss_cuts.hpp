#pragma once

#include "bcgen/generator/setup.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen::card {

/// LHCb's decay files name a generator cut in a `# Cuts:` comment, which bcgen does not apply.
/// Gives the card's lines that would, unless the card has such lines: an acceptance, and tables of
/// cuts.
void tell_of_gauss_cuts(const Setup& setup, bool has_tables, Progress& progress);

}  // namespace bcgen::card

#pragma once

#include <string>

#include "bcgen/card/given_keys.hpp"
#include "bcgen/card/settings.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen::card {

/// Refuses keys that are each valid but contradict one another, and gives notice of those that
/// another key leaves without effect. On the way it resolves the card.
Setup check_consistency(const Settings& settings, const GivenKeys& given, Progress& progress);

/// Refuses a range that holds nothing. Its keys are `stem`_min and `stem`_max.
void check_range(const Range& range, const std::string& stem, const GivenKeys& given);

/// The same for all three ranges, whose keys start with `prefix`.
void check_cuts(const Cuts& cuts, const std::string& prefix, const GivenKeys& given);

}  // namespace bcgen::card

#pragma once

#include <span>

#include "bcgen/card/given_keys.hpp"
#include "bcgen/spectrum/spectrum.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen::card {

/// Names the states that a changed model.mb, model.mc or model.r0 does not reach, since they have
/// defaults of their own.
void warn_of_own_parameters(std::span<const State> states, const Model& model,
                            const GivenKeys& given, Progress& progress);

}  // namespace bcgen::card

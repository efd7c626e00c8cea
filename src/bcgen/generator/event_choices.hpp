#pragma once

#include "bcgen/event.hpp"
#include "bcgen/generator/integrand.hpp"
#include "bcgen/math/random.hpp"

namespace bcgen {

/// A batch of points with its evaluation.
struct WeighedPoints {
  const Scale& scale;
  const Subprocess& subprocess;
  const Points& points;
  const Evaluation& evaluation;
};

/// Two uniform random numbers, for the choices that depend on the amplitude.
struct Uniforms {
  double state;
  double flow;
};

/// What those choose, each by its share of the point's weight.
struct StateAndFlow {
  std::size_t state;  ///< among the subprocess's
  std::size_t flow;
  double margin;  ///< an error in the shares that is below this changes neither
};

StateAndFlow choose_state_and_flow(const WeighedPoints& batch, std::size_t row,
                                   const Uniforms& uniforms);

/// Makes one point an event, all but its weight. The partons, the charge and the orientation are
/// drawn here.
void fill_event(Event& event, const WeighedPoints& batch, std::size_t row,
                const StateAndFlow& choice, RandomStream& random);

}  // namespace bcgen

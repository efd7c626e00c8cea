#pragma once

#include <vector>

#include <algorithm>
#include "bcgen/spectrum/spectrum.hpp"

namespace bcgen {

enum class InitialState { gg, qqbar, all };
enum class Charge { both, positive, negative };

/// What collides, and what it makes.
struct Process {
  std::vector<State> states;  ///< Event::state is a place in this list
  InitialState initial;
  std::vector<int> quarks;  ///< PDG codes of the flavours that annihilate
  Charge charge;
};

inline bool makes_octets(const Process& process) {
  return std::ranges::any_of(process.states, [](const State& state) {
    return state.info.term.colour == ColourCharge::octet;
  });
}

}  // namespace bcgen

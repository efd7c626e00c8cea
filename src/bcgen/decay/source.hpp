#pragma once

#include <optional>

#include "bcgen/decay/decayer.hpp"
#include "bcgen/decay/setup.hpp"
#include "bcgen/generator/generator.hpp"

namespace bcgen {

/// What events are drawn from, before any cut on their decay products. Threads can share it.
struct Source {
  Setup setup;
  std::optional<Decays> decays;  ///< none if the events hold no decay
  Generator generator;

  /// Warns if the engine has drawn unsound trees since this was last said.
  void tell_of_dropped_decays(Progress& progress) const {
    if (decays && decays->ground_state) decays->ground_state->tell_of_dropped_trees(progress);
  }
};

}  // namespace bcgen

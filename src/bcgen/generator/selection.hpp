#pragma once

#include <cstddef>
#include <span>

#include "bcgen/decay/decayer.hpp"
#include "bcgen/generator/acceptance.hpp"
#include "bcgen/generator/event_source.hpp"

namespace bcgen {

/// What events that pass cuts on their decay products are made from.
struct SelectionSource {
  const EventSource& hard;
  const Decays& decays;
  std::span<const State> states;
};

/// The candidates of so many trials, decayed. Those that pass hold a decay that passed.
Candidates decayed_candidates(const SelectionSource& source, std::span<const Thinning> thinnings,
                              RandomStream& random, std::size_t trials);

/// An event's weight is in proportion to this.
double weight_factor(const Candidate& passed, const EventOptions& options);

/// `count` events that pass the cuts, in random order.
EventBlock select_events(const SelectionSource& source, const Acceptance& acceptance,
                         RandomStream& random, std::size_t count, Progress& progress);

}  // namespace bcgen

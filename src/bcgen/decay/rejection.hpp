#pragma once

#include <stdexcept>

namespace bcgen {

/// A rejection loop has found nothing. Whoever knows the channel turns this into a message.
struct NothingAccepted : std::runtime_error {
  NothingAccepted() : std::runtime_error("no trial of a decay was accepted") {}
};

/// Calls `trial` until it gives true. The bound is about a second's work, and far beyond what any
/// decay with room and an amplitude needs.
void draw_until_accepted(auto trial) {
  constexpr int most_trials = 2'000'000;
  for (int count = 0; count < most_trials; ++count) {
    if (trial()) return;
  }
  throw NothingAccepted();
}

}  // namespace bcgen

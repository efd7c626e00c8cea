#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "bcgen/event.hpp"
#include "bcgen/spectrum/spectrum.hpp"

namespace bcgen {

/// What a failure may depend on, in words: the event's state, its charge, and each of its decays.
std::vector<std::string> kinds_of(const Event& event, std::span<const State> states);

/// How often Pythia was given events of each kind, and how often it gave them up. Other events take
/// their place, so failures that prefer one kind would change the sample.
struct FailureTally {
  using Counts = std::map<std::string, std::uint64_t>;
  Counts tried, failed;  ///< "" counts every event

  void count_try(std::span<const std::string> kinds);
  void count_failure(std::span<const std::string> kinds);
  FailureTally& operator+=(const FailureTally& other);

  /// A test that is made again and again must ask for stronger evidence.
  enum class Look { repeated, last };

  /// Throws InputError, which names them, if some kinds have lost a twentieth more of their events
  /// than the rest, beyond chance. `advice` ends the message.
  void require_even(Look look, const std::string& advice = "") const;
  /// The same if over a twentieth of all events have failed, beyond chance.
  void require_few(Look look, const std::string& advice = "") const;
};

}  // namespace bcgen

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bcgen/selection/shower_filter.hpp"
#include "bcgen/shower/shower_tally.hpp"

namespace bcgen {

/// A ShowerFilter that also keeps count of the events that the shower loses.
class SelectedShowers {
 public:
  /// Each `stream` of a seed has events of its own, which no other run has.
  SelectedShowers(const Generator& generator, const Pilot& pilot, std::uint64_t seed,
                  std::uint64_t stream);

  /// Takes the steps until an event is accepted and finished. Nothing if `most_failures` fail in a
  /// row. Throws InputError if none passes for very long.
  std::optional<Event> next(const ShowerSteps& steps);
  static constexpr int most_failures = 50;

  // The same in single steps, for a shower that has no stages.
  const Event& next_hard_event();
  std::optional<Event> judge(const Particle& hadron);
  /// For the event in hand: in its shower, or after it was accepted.
  void count_failure();

  const ShowerFilter& filter() const { return filter_; }
  ShowerTally& tally() { return tally_; }

 private:
  std::optional<Event> passing_event(const Particle& hadron, const KeptPlaces& kept_places);
  void count_try(FailureTally& stage, const Event& event);

  const Generator& generator_;
  ShowerFilter filter_;
  ShowerTally tally_;

  // The event in hand. A vetoed shower could not have failed, so it never counts as a try.
  bool is_in_shower_ = false;
  FailureTally* stage_ = nullptr;
  std::vector<std::string> kinds_;
};

}  // namespace bcgen

#include "bcgen/generator/selection.hpp"

#include <algorithm>
#include <cmath>

#include "bcgen/error.hpp"
#include "bcgen/generator/polarisation.hpp"

namespace bcgen {
namespace {

void shuffle(std::vector<Event>& events, RandomStream& random) {
  for (std::size_t i = 1; i < events.size(); ++i) {
    if (const std::size_t other = random.below(i + 1); other != i) {
      std::swap(events[i], events[other]);
    }
  }
}

}  // namespace

Candidates decayed_candidates(const SelectionSource& source, std::span<const Thinning> thinnings,
                              RandomStream& random, std::size_t trials) {
  Candidates candidates = make_candidates(source.hard, thinnings, random, trials);
  assign_spins(candidates.events, source.states, source.hard.weighing.set);
  Decayer decayer(source.decays, random);
  for (std::size_t i = 0; i < candidates.events.size(); ++i) {
    Candidate& origin = candidates.origins[i];
    origin.passes = decayer.count_passing(candidates.events[i], origin.decays);
  }
  return candidates;
}

double weight_factor(const Candidate& passed, const EventOptions& options) {
  return (options.are_capped() ? 1 : passed.passing_weight()) / passed.bias;
}

EventBlock select_events(const SelectionSource& source, const Acceptance& acceptance,
                         RandomStream& random, std::size_t count, Progress& progress) {
  constexpr double most_candidates = 1500;  // at a time, so that they stay in the cache
  const double scale = acceptance.total.value / acceptance.mean_weight_factor;
  EventBlock block;
  UnweightingTally of_sample;
  for (double expected = 0; block.events.size() < count;) {
    if (expected > 100.0 * (block.events.size() + 1)) {
      throw InputError(
          "decay.cuts: far fewer events pass them than the pilot run found. If that was stored "
          "with --grid, delete the grid.");
    }
    const double missing = count - block.events.size();
    const double trials = std::min((missing + std::sqrt(missing)) / acceptance.events_per_trial,
                                   most_candidates / acceptance.candidates_per_trial);
    Candidates found =
        decayed_candidates(source, acceptance.thinnings, random, static_cast<std::size_t>(trials));
    expected += trials * acceptance.events_per_trial;
    block.tally += found.tally;
    for (std::size_t i = 0; i < found.events.size(); ++i) {
      const Candidate& origin = found.origins[i];
      if (origin.passes == 0) continue;
      Event& event = block.events.emplace_back(std::move(found.events[i]));
      event.weight = scale * weight_factor(origin, source.hard.options);
      const Particle& hadron = event[Event::bound_state];
      of_sample.add(std::hypot(hadron.px, hadron.py), origin.passing_weight());
    }
    progress.update("selecting", std::min(1.0 * block.events.size() / count, 1.0));
  }
  // Only the weight that passes the cuts can be lost from this sample.
  block.tally.weight_by_pt = of_sample.weight_by_pt;
  block.tally.excess_by_pt = of_sample.excess_by_pt;
  shuffle(block.events, random);
  block.events.resize(count);
  return block;
}

}  // namespace bcgen

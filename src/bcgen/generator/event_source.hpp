#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bcgen/generator/generator.hpp"
#include "bcgen/generator/grid_file.hpp"

namespace bcgen {

/// A subprocess that is ready to make events.
struct ReadySubprocess {
  Subprocess subprocess;
  Sampler sampler;
  Integral integral;
};

std::vector<ReadySubprocess> make_ready(const std::vector<Subprocess>& subprocesses,
                                        const GridFile& grids, InstructionSet set);

/// What every block of a run is made from.
struct EventSource {
  Weighing weighing;
  const EventOptions& options;
  const std::vector<ReadySubprocess>& subprocesses;
  Accuracy first_accuracy = Accuracy::rough;  ///< changes the speed, but not the events
};

/// Draws trials until `count` events are accepted, and gives these in random order. They
/// overwrite the `spent` ones, except for the extra weights.
EventBlock make_events(const EventSource& source, RandomStream& random, std::size_t count,
                       std::vector<Event> spent = {});

/// Where an event that has yet to pass the cuts on its products comes from.
struct Candidate {
  std::size_t subprocess;
  std::size_t cell;
  std::size_t one_in;  ///< as in the cell's Thinning
  std::size_t decays;
  double weight;  ///< in units of the cap, with the bias; at least 1 after unweighting
  double bias;
  std::size_t passes = 0;  ///< of its `decays`

  /// What its decays that pass stand for. Above 1 this is excess.
  double passing_weight() const { return weight * passes * one_in / decays; }
};

struct Candidates {
  /// Their weights add up to the cross section before the cuts, times the number of trials.
  std::vector<Event> events;
  std::vector<Candidate> origins;  ///< one for each event
  UnweightingTally tally;          ///< of the trials that survived the thinning
};

/// The events of so many trials, with a thinning for each subprocess.
Candidates make_candidates(const EventSource& source, std::span<const Thinning> thinnings,
                           RandomStream& random, std::size_t trials);

}  // namespace bcgen

#pragma once

#include "bcgen/generator/options.hpp"
#include "bcgen/run/checkpoint.hpp"
#include "bcgen/support/progress.hpp"

/// What a run tells its user on the way.
namespace bcgen {

void announce_seed(const EventOptions& events, Progress& progress);
void announce_resumption(const Checkpoint& start, bool showers, Progress& progress);

/// For a run that an earlier release began, and in which Pythia read the decays as resonances.
void warn_of_earlier_decays(const Checkpoint& start, const Setup& setup, Progress& progress);

/// For a run whose first events an earlier release showered.
void warn_of_missing_signal_table(const Checkpoint& start, Progress& progress);

/// What becomes of the decays in Pythia: in the run's own if it `showers`, and in one that reads
/// the LHE file.
void tell_of_decays(const Setup& setup, bool showers, Progress& progress);

void warn_of_excess(const EventOptions& events, const DecayOptions& decay,
                    const UnweightingTally& tally, Progress& progress);

/// What can be said of the events once they are made.
void warn_of_events(const Settings& settings, const Generator& generator,
                    const UnweightingTally& tally, Progress& progress);

/// At the end of a run with the shower. Throws InputError if failures have shaped the sample.
void report_showers(const Checkpoint& end, const EventOptions& events, double allowed_excess,
                    Progress& progress);

}  // namespace bcgen

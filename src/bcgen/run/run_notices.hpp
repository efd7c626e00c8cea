#pragma once

#include "bcgen/pipeline/pipeline.hpp"

/// What a run tells its user on the way.
namespace bcgen {

void announce_resumption(const Checkpoint& start, bool showers, Progress& progress);

/// Before the first of them.
void announce_events(const Plan& plan, const Generator& generator, Progress& progress);

/// What can be said of the events once they are made.
void warn_of_events(const Plan& plan, const Sample& sample, const UnweightingTally& tally,
                    Progress& progress);

/// At the end of a run with the shower. Throws InputError if failures have shaped the sample.
void report_showers(const Checkpoint& end, const Settings& settings, Progress& progress);

/// "(0.3 +- 0.1)% of the weight above the cap"
std::string excess_in_words(const SelectionTally& selection);

/// If the events show that unit weights leave out more of the selection than the card allows.
void warn_of_selections_excess(const SelectionTally& selection, const Settings& settings,
                               Progress& progress);

}  // namespace bcgen

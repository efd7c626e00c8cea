#pragma once

#include <string>
#include <vector>

#include "bcgen/histogram/histogram_plan.hpp"
#include "bcgen/run/event_writing.hpp"

namespace bcgen {

inline constexpr const char* commands_name = "pythia8.cmnd";

/// What a run has in hand when its last event is written.
struct RunOutcome {
  const Settings& settings;  ///< with the paths as they were typed
  const Sample& sample;
  const WrittenEvents& events;
  const HistogramPlan& plan;
  const HistogramSet& histograms;
  const Remarks& remarks;
  const Physics& physics;
  const std::vector<std::string>& command_texts;  ///< of settings.shower.command_files
};

/// Adds the small files to the events' `names`, and gives them all their final names.
void publish_results(const OutputFolder& folder, const RunOutcome& outcome,
                     std::vector<std::string>& names, Progress& progress);

}  // namespace bcgen

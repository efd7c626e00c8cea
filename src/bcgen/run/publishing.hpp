#pragma once

#include <string>
#include <vector>

#include "bcgen/histogram/histogram_set.hpp"
#include "bcgen/pipeline/sample.hpp"
#include "bcgen/run/output_folder.hpp"
#include "bcgen/store/checkpoint.hpp"
#include "bcgen/support/notice_log.hpp"

namespace bcgen {

inline constexpr const char* commands_name = "pythia8.cmnd";

/// What a run has in hand when its last event is written.
struct RunOutcome {
  const Plan& plan;
  const StartedPlan& started;
  const Sample& sample;
  const Checkpoint& state;
  const CrossSections& cross_sections;
  const HistogramPlan& bins;
  const HistogramSet& histograms;
  const Remarks& remarks;
};

/// Adds the small files to the events' `names`, and gives them all their final names.
void publish_results(const OutputFolder& folder, const RunOutcome& outcome,
                     std::vector<std::string>& names, Progress& progress);

}  // namespace bcgen

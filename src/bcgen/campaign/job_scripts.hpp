#pragma once

#include "bcgen/campaign/campaign.hpp"
#include "bcgen/campaign/job_results.hpp"

namespace bcgen {

/// Writes job.sh and merge.sh. They call the campaign's own copy of the program, which may have no
/// --overwrite, and then replaces results without it.
void write_job_scripts(const CampaignOptions& options, const JobResults& results,
                       bool has_overwrite);

}  // namespace bcgen

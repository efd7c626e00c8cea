#pragma once

#include <string>

#include "bcgen/report/finished_run.hpp"

/// The top of the page, as HTML: what was made.
namespace bcgen::report {

/// The decay tree beside the states, the decay engine, the shower, the tune and the hadron's cuts.
std::string sample_overview(const FinishedRun& run);

/// Each cut on the decay products in words, with what it costs; empty if there is none.
std::string cut_table(const FinishedRun& run);

}  // namespace bcgen::report

#pragma once

#include <string>

#include "bcgen/event/uncertainty.hpp"
#include "bcgen/io/report/finished_run.hpp"

/// The parts of the page that are HTML text.
namespace bcgen::report {

/// The few figures that a reader wants first.
std::string headline_tiles(const FinishedRun& run, const Uncertainty& uncertainty);

/// By state and in total, with the bands and what qualifies them.
std::string cross_section_table(const FinishedRun& run, const Uncertainty& uncertainty);

/// The total for each pair of scale factors; empty without scale variations.
std::string scale_table(const FinishedRun& run, const Uncertainty& uncertainty);

}  // namespace bcgen::report

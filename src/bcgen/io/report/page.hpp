#pragma once

#include <string>

#include "bcgen/event/uncertainty.hpp"
#include "bcgen/io/report/finished_run.hpp"

namespace bcgen::report {

/// report.html: one page that has no script and loads nothing.
std::string page(const FinishedRun& run, const Uncertainty& uncertainty);

}  // namespace bcgen::report

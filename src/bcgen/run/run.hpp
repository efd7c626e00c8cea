#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bcgen/card/settings.hpp"
#include "bcgen/generator/results.hpp"
#include "bcgen/selection/tally.hpp"
#include "bcgen/support/notice_log.hpp"

namespace bcgen {

struct RunOptions {
  /// Gets the results. May be empty if there is a `pipe`; then only the events are written.
  std::filesystem::path folder = "bcgen-output";
  /// If not empty, gets the LHE events in place of the folder: "-", a pipe or a device.
  std::filesystem::path pipe;
  std::filesystem::path grid;  ///< loaded if it exists, else trained and saved
  unsigned threads = 1;
  bool resume = false;       ///< go on with the folder's interrupted run, if it has one
  bool header_only = false;  ///< give the pipe an LHE file without events
  Remarks card_remarks;      ///< what was said when the card was read
};

struct RunResult {
  CrossSections cross_sections;
  UnweightingTally tally;
  std::vector<std::string> files;  ///< relative to the folder; the events first
  SelectionTally selection;        ///< with cuts after the shower
};

/// Trains, generates, showers and writes all that the card asks for. The bytes do not depend on
/// the threads, nor on interruptions. If it throws, as `progress` may, the folder still has its
/// earlier result, and what was done so far is kept for `resume`.
RunResult run(const ResolvedCard& card, const RunOptions& options, Progress& progress);

}  // namespace bcgen

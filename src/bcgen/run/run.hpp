#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "bcgen/generator/results.hpp"
#include "bcgen/plan/plan.hpp"
#include "bcgen/selection/tally.hpp"

namespace bcgen {

/// What becomes of a finished sample from another run that is in the folder.
enum class EarlierWork {
  keep,        ///< the run is refused
  move_aside,  ///< into a numbered folder
  overwrite    ///< and unfinished work too, which is otherwise refused unless it can be resumed
};

struct RunOptions {
  /// Gets the results. May be empty if there is a `pipe`; then only the events are written.
  std::filesystem::path folder = "bcgen-output";
  /// If not empty, gets the LHE events in place of the folder: "-", a pipe or a device.
  std::filesystem::path pipe;
  std::filesystem::path grid;  ///< loaded if it exists, else trained and saved
  unsigned threads = 1;
  EarlierWork earlier = EarlierWork::keep;
  bool header_only = false;  ///< give the pipe an LHE file without events
  /// Called once the folder holds a checkpoint of this run, from which it would go on.
  std::function<void()> on_resumable = [] {};
};

struct RunResult {
  Plan plan;
  CrossSections cross_sections;
  UnweightingTally tally;
  std::vector<std::string> files;  ///< relative to the folder; the events first
  SelectionTally selection;        ///< with cuts after the shower
  bool was_there = false;  ///< the folder had this very sample, and only its total is given here
};

/// Plans, trains, generates, showers and writes all that the card asks for, or goes on with that if
/// the folder has it unfinished. The bytes do not depend on the threads, nor on interruptions. If
/// it throws, as `progress` may, no earlier sample has been lost and the events so far are kept.
RunResult run(const ParsedCard& card, const RunOptions& options, Progress& progress);

}  // namespace bcgen

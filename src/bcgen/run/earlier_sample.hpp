#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bcgen/run/output_folder.hpp"
#include "bcgen/store/stored_summary.hpp"

namespace bcgen {

/// The finished sample that a folder holds, as a run sees it that is to write `event_files` there.
class EarlierSample {
 public:
  EarlierSample(const OutputFolder& folder, std::vector<std::string> event_files);

  /// Whether the folder has a summary, or events that the run would write over.
  bool exists() const;

  /// Its figures, if it is the result of this very run and has all those event files.
  std::optional<SummaryFacts> as_result_of(const RunRecord& run) const;

  /// Why it would be lost if this run were made. Empty if there is none, or if the run makes all
  /// that is left of it again.
  std::optional<std::string> loss_by(const RunRecord& run) const;

  /// Moves its files, but none of the user's, to a new folder FOLDER-1, FOLDER-2 and so on.
  void move_aside(Progress& progress) const;

 private:
  bool has(const std::string& name) const;
  /// Whether this event file is there, and as long as the summary says if it does.
  bool is_unchanged(const std::string& name) const;

  const OutputFolder& folder_;
  std::vector<std::string> event_files_;
  std::optional<SummaryFacts> summary_;
};

}  // namespace bcgen

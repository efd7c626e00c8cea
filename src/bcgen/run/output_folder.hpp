#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/stream/descriptor.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

/// The folder of a run. The run writes drafts in a work folder inside it, and only when all are
/// whole do they take the place of the earlier result. So the files under final names are at every
/// moment whole and of one run, and they are all there when summary.json is.
class OutputFolder {
 public:
  static constexpr const char* summary_name = "summary.json";

  /// Makes the folder and locks it. Throws InputError if it cannot be written or is in use.
  explicit OutputFolder(std::filesystem::path path);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  /// Leaves nothing behind but a result, or work that can be resumed.
  ~OutputFolder();

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path checkpoint() const { return work_ / "checkpoint"; }
  std::filesystem::path grid() const { return work_ / "grid"; }
  /// Where the file that is to be called `name` is written.
  std::filesystem::path draft(std::string name) const;

  /// Forgets an interrupted run.
  void discard_work() const;

  void write_draft(const std::string& name, std::string_view content) const;
  /// Removes the earlier result and gives the drafts their names, the summary last.
  /// Throws InputError if a file of the user's is in the way.
  void publish(const std::vector<std::string>& names, Progress& progress) const;

  /// Event files in the folder that are not among `names`.
  std::vector<std::string> other_event_files(const std::vector<std::string>& names) const;

  /// After the result with this name has left its subfolder.
  void remove_empty_folders_above(const std::string& name) const;

 private:
  std::filesystem::path journal() const { return work_ / "journal"; }
  void replay_journal() const;
  void remove_result_file(const std::string& name) const;

  std::filesystem::path path_;
  std::filesystem::path work_;
  std::vector<std::filesystem::path> created_;  ///< innermost first
  Descriptor lock_;
};

}  // namespace bcgen

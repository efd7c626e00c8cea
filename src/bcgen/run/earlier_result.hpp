#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bcgen/store/stored_summary.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

/// What a folder holds before a run, and which of it is the user's. Names are relative to it.
class EarlierResult {
 public:
  explicit EarlierResult(std::filesystem::path folder);

  /// Throws InputError if something of the user's stands where one of these files is to go.
  void require_room(const std::vector<std::string>& names) const;

  /// The files of the earlier run that are still as bcgen's files are.
  std::vector<std::string> files() const;

  /// If the user has edited this file since the earlier run, copies it to a name that no run uses.
  /// No copy is needed if the file `replacement` has the same content.
  void keep_if_edited(const std::string& name, const std::filesystem::path& replacement,
                      Progress& progress) const;

 private:
  bool may_replace(const std::string& name) const;

  std::filesystem::path folder_;
  ListedFiles listed_;
};

/// As summary.json has it for each small file.
std::string checksum_text(std::string_view content);

}  // namespace bcgen

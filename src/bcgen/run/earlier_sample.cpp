#include "bcgen/run/earlier_sample.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "bcgen/run/earlier_result.hpp"
#include "bcgen/run/own_files.hpp"
#include "bcgen/stream/file_lock.hpp"

namespace bcgen {

namespace fs = std::filesystem;

namespace {

/// Beside the folder that a link leads to, since files cannot be renamed onto another disk.
fs::path new_numbered_folder(const fs::path& folder) {
  const fs::path stem = fs::is_symlink(folder) ? fs::canonical(folder) : folder;
  for (int number = 1;; ++number) {
    fs::path path = fmt::format("{}-{}", stem.string(), number);
    std::error_code failure;
    if (fs::create_directory(path, failure)) return path;
    if (failure && failure != std::errc::file_exists) throw_unwritable(path, failure);
  }
}

}  // namespace

EarlierSample::EarlierSample(const OutputFolder& folder, std::vector<std::string> event_files)
    : folder_(folder),
      event_files_(std::move(event_files)),
      summary_(facts_of_summary(folder.path() / OutputFolder::summary_name)) {}

bool EarlierSample::has(const std::string& name) const {
  const fs::path path = folder_.path() / name;
  return fs::is_regular_file(path) && !fs::is_empty(path);
}

bool EarlierSample::is_unchanged(const std::string& name) const {
  if (!summary_ || !has(name)) return false;
  if (!summary_->record.is_whole) return true;
  const auto size = summary_->sizes.find(name);
  return size != summary_->sizes.end() && size->second == fs::file_size(folder_.path() / name);
}

bool EarlierSample::exists() const {
  return has(OutputFolder::summary_name) ||
         std::ranges::any_of(event_files_, [&](const std::string& name) { return has(name); });
}

std::optional<SummaryFacts> EarlierSample::as_result_of(const RunRecord& run) const {
  const auto is_there = [&](const std::string& name) { return is_unchanged(name); };
  if (!summary_ || !std::ranges::all_of(event_files_, is_there)) return std::nullopt;
  // A partial record cannot tell whether a command file has been edited since.
  if (!summary_->record.is_whole && run.has_command_files()) return std::nullopt;
  return summary_->seeds.size() > 1 || run_difference(summary_->record, run) ? std::nullopt
                                                                             : summary_;
}

std::optional<std::string> EarlierSample::loss_by(const RunRecord& run) const {
  if (!exists()) return std::nullopt;
  if (!summary_) return "has results of an earlier run";
  std::string sample = fmt::format("has a finished sample of {} events", summary_->events);
  if (const auto difference = run_difference(summary_->record, run)) {
    return fmt::format("{} from another run ({})", sample, *difference);
  }
  if (!summary_->record.is_whole || summary_->seeds.size() > 1) return sample;

  const std::set made_again(event_files_.begin(), event_files_.end());
  for (const std::string& name : made_again) {
    if (has(name) && !is_unchanged(name)) {
      return fmt::format("{}, whose {} has been changed", sample, name);
    }
  }
  for (const auto& [name, size] : summary_->sizes) {
    if (has(name) && !made_again.contains(name)) return fmt::format("{} in {}", sample, name);
  }
  return std::nullopt;
}

void EarlierSample::move_aside(Progress& progress) const {
  std::vector<std::string> names = EarlierResult(folder_.path()).files();
  for (const std::string& name : folder_.other_event_files(names)) {
    if (is_replaceable(folder_.path() / name, kind_of_result(name))) names.push_back(name);
  }
  names.emplace_back(OutputFolder::summary_name);

  const fs::path aside = new_numbered_folder(folder_.path());
  for (const std::string& name : names) {
    if (!fs::is_regular_file(folder_.path() / name)) continue;
    fs::create_directories((aside / name).parent_path());
    fs::rename(folder_.path() / name, aside / name);
    folder_.remove_empty_folders_above(name);
  }
  progress.notice(fmt::format("the earlier sample in {} has been moved to {}.",
                              folder_.path().string(), aside.string()));
}

}  // namespace bcgen

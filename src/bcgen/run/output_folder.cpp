#include "bcgen/run/output_folder.hpp"

#include <algorithm>
#include <fstream>

#include "bcgen/error.hpp"
#include "bcgen/run/earlier_result.hpp"
#include "bcgen/run/own_files.hpp"
#include "bcgen/stream/atomic_file.hpp"
#include "bcgen/stream/file_lock.hpp"
#include "bcgen/stream/output_file.hpp"

namespace bcgen {

namespace fs = std::filesystem;

namespace {

constexpr const char* lock_name = "lock";
constexpr std::string_view journal_title = "bcgen journal 1";

bool looks_like_events(const fs::path& file) {
  const std::string name = file.filename();
  const auto has = [&](std::string_view part) { return name.find(part) != name.npos; };
  if (name.starts_with("events")) return has(".lhe") || has(".hepmc");
  // The user's own tables may well have such a name.
  return name.starts_with("signal") && has(".csv") && is_replaceable(file, FileKind::signal);
}

}  // namespace

OutputFolder::OutputFolder(fs::path path)
    : path_(std::move(path)), work_(path_ / "bcgen-unfinished") {
  std::error_code failure;
  for (fs::path folder = path_; folder.has_relative_path() && !fs::exists(folder, failure);
       folder = folder.parent_path()) {
    created_.push_back(folder);
  }
  fs::create_directories(work_, failure);
  if (failure) throw_unwritable(path_, failure);
  lock_ = lock_file(work_ / lock_name, path_);
  if (fs::exists(journal())) replay_journal();
}

OutputFolder::~OutputFolder() {
  std::error_code failure;
  if (fs::exists(checkpoint(), failure) || fs::exists(journal(), failure) || failure) return;
  fs::remove_all(work_, failure);
  // NFS keeps a removed file, and so its folder, for as long as it is open.
  lock_ = Descriptor();
  rmdir(work_.c_str());
  for (const fs::path& folder : created_) rmdir(folder.c_str());
}

fs::path OutputFolder::draft(std::string name) const {
  std::ranges::replace(name, '/', '%');
  return work_ / (name + ".part");
}

void OutputFolder::discard_work() const {
  fs::remove(checkpoint());
  for (const fs::directory_entry& entry : fs::directory_iterator(work_)) {
    if (entry.path().filename() != lock_name) fs::remove_all(entry.path());
  }
}

void OutputFolder::write_draft(const std::string& name, std::string_view content) const {
  OutputFile file(draft(name), Compression::none);
  file.write_piece(content);
  file.finish();
}

// The journal lists what goes ("-") and what comes ("+"). Once it is written the new result is
// whole, and whoever opens the folder next can complete the exchange.
void OutputFolder::publish(const std::vector<std::string>& names, Progress& progress) const {
  const EarlierResult earlier(path_);
  earlier.require_room(names);
  std::vector<std::string> sorted = names;
  std::ranges::sort(sorted);
  std::string lines = std::string(journal_title) + "\n";
  for (const std::string& name : earlier.files()) {
    earlier.keep_if_edited(name, draft(name), progress);
    if (!std::ranges::binary_search(sorted, name)) lines += "-" + name + "\n";
  }
  for (const std::string& name : names) {
    sync_to_disk(draft(name));
    if (name != summary_name) lines += "+" + name + "\n";
  }
  write_whole_file(journal(), lines + "+" + summary_name + "\n");
  replay_journal();
}

void OutputFolder::replay_journal() const {
  std::ifstream file(journal());
  std::string line;
  if (!std::getline(file, line) || line != journal_title) {
    throw InputError(
        work_.string() +
        ": was left by a later release of bcgen. Run that release, or remove this folder.");
  }
  std::vector<std::string> leaving;
  std::vector<std::string> coming;
  while (std::getline(file, line) && !line.empty()) {
    const std::string name = line.substr(1);
    if (line.front() == '+' && !fs::exists(draft(name))) continue;
    if (line.front() == '+') coming.push_back(name);
    leaving.push_back(name);
  }

  fs::remove(checkpoint());
  // Backwards, so that the summary is the first to go.
  std::for_each(leaving.rbegin(), leaving.rend(),
                [&](const std::string& name) { remove_result_file(name); });
  for (const std::string& name : coming) {
    fs::create_directories((path_ / name).parent_path());
    fs::rename(draft(name), path_ / name);
  }
  sync_to_disk(path_);
  fs::remove(journal());
}

void OutputFolder::remove_result_file(const std::string& name) const {
  if (!fs::is_regular_file(path_ / name)) return;
  fs::remove(path_ / name);
  remove_empty_folders_above(name);
}

void OutputFolder::remove_empty_folders_above(const std::string& name) const {
  fs::path above = fs::path(name).parent_path();
  while (!above.empty() && rmdir((path_ / above).c_str()) == 0) above = above.parent_path();
}

std::vector<std::string> OutputFolder::other_event_files(
    const std::vector<std::string>& names) const {
  std::vector<std::string> others;
  for (const fs::directory_entry& entry : fs::directory_iterator(path_)) {
    const std::string name = entry.path().filename();
    std::error_code ignored;
    if (entry.is_regular_file(ignored) && std::ranges::find(names, name) == names.end() &&
        looks_like_events(entry)) {
      others.push_back(name);
    }
  }
  std::ranges::sort(others);
  return others;
}

}  // namespace bcgen

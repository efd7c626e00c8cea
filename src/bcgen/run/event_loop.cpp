#include "bcgen/run/event_loop.hpp"

#include <algorithm>
#include <chrono>
#include <future>

#include "bcgen/check/check.hpp"
#include "bcgen/stream/broken_file.hpp"
#include "bcgen/stream/disk_space.hpp"
#include "bcgen/support/parallel.hpp"
#include "bcgen/support/shared_progress.hpp"

namespace bcgen {
namespace {

/// A checkpoint must wait for its events to reach the disk. Another thread does the waiting.
class CheckpointSaver {
 public:
  explicit CheckpointSaver(const Outputs& outputs) : outputs_(outputs) {}

  // A checkpoint burdens the disk, so they come ever more rarely: a kill costs at most about half
  // of the work, or `longest_wait` if that is less. A stop that is asked for costs nothing.
  void start_if_due(const Checkpoint& state) {
    constexpr Clock::duration shortest_wait = std::chrono::milliseconds(200);
    constexpr Clock::duration longest_wait = std::chrono::seconds(10);
    if (Clock::now() - saved_ >= std::clamp(saved_ - started_, shortest_wait, longest_wait)) {
      start(state);
    }
  }

  void save(const Checkpoint& state) {
    start(state);
    finish();
  }

 private:
  using Clock = std::chrono::steady_clock;

  void start(Checkpoint checkpoint) {
    const auto& [folder, pipe, histograms] = outputs_.destination();
    if (!pipe.empty()) return;
    finish();
    checkpoint.histograms = histograms->save();
    std::vector<std::filesystem::path> open_files;
    for (const EventFiles* files : outputs_.files()) {
      if (const auto file = files->open_file()) open_files.push_back(*file);
    }
    saving_ = std::async(std::launch::async, [open_files, path = folder->checkpoint(),
                                              checkpoint = std::move(checkpoint)]() mutable {
      for (const auto& file : open_files) sync_to_disk(file);
      // Moved, so that its memory is free when it is saved.
      save_checkpoint(path, Checkpoint(std::move(checkpoint)));
    });
    saved_ = Clock::now();
  }

  void finish() {
    if (saving_.valid()) saving_.get();
  }

  const Outputs& outputs_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point saved_ = started_;
  std::future<void> saving_;
};

void warn_if_files_outgrow_disk(const Outputs& outputs, Progress& progress) {
  if (outputs.destination().folder == nullptr) return;
  double bytes = 0;
  for (const EventFiles* files : outputs.files()) {
    if (!is_pipe(files->paths().front())) bytes += files->bytes_to_come();
  }
  warn_of_full_disk(outputs.destination().folder->path(), bytes,
                    "Check events.count, set output.compression = \"zstd\", or give --output a "
                    "folder on a larger disk.",
                    progress);
}

/// For events without a checksum, which can be checked only once their file is whole.
void require_sound_lhe(const Outputs& outputs, unsigned threads, Progress& progress) {
  try {
    for (const std::filesystem::path& path : outputs.files().front()->paths()) {
      check_lhe(path, {threads}, progress);
    }
  } catch (const BrokenFile& fault) {
    refuse_to_resume(outputs.destination().folder->checkpoint(),
                     std::string("the unfinished events have been damaged (") + fault.what() + ")");
  }
}

}  // namespace

Checkpoint write_events(Pipeline& pipeline, Outputs& outputs, Checkpoint state, unsigned threads,
                        Progress& progress) {
  const Destination& to = outputs.destination();
  const std::uint64_t first = pipeline.resume_from(state), end = pipeline.batches();
  if (first > end) refuse_to_resume(to.folder->checkpoint(), "its checkpoint is damaged");
  for (const EventFiles* files : outputs.files()) {
    if (const auto damage = files->damage(progress)) {
      refuse_to_resume(to.folder->checkpoint(), *damage);
    }
  }
  if (!state.histograms.empty()) to.histograms->restore(std::exchange(state.histograms, {}));

  CheckpointSaver checkpoints(outputs);
  SharedProgress shared(progress, pipeline.task(), pipeline.slow_batches(), first);
  const auto make = [&](std::size_t step) {
    SharedProgress::Piece piece(shared);
    Batch batch = pipeline.make(first + step, piece);
    Outputs::Prepared prepared = outputs.prepare(batch);
    pipeline.recycle(batch);
    return std::pair(std::move(batch), std::move(prepared));
  };
  const auto write = [&](std::size_t step, std::pair<Batch, Outputs::Prepared> made) {
    made.first.add_to(state);
    outputs.write(made.first, std::move(made.second), state);
    if (step == 0) warn_if_files_outgrow_disk(outputs, shared);
    shared.report();
    checkpoints.start_if_due(state);
  };
  try {
    for_each_in_order(end - first, threads, make, write,
                      outputs.has_long_batches() ? WorkAhead::no : WorkAhead::yes);
  } catch (...) {
    if (shared.is_stopped()) checkpoints.save(state);
    throw;
  }
  // What follows may fail, and must not cost these events.
  checkpoints.save(state);
  if (!state.lhe.checksum) require_sound_lhe(outputs, threads, progress);
  return state;
}

}  // namespace bcgen

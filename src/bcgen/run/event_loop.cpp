#include "bcgen/run/event_loop.hpp"

#include <algorithm>
#include <utility>

#include "bcgen/stream/disk_space.hpp"
#include "bcgen/support/parallel.hpp"
#include "bcgen/support/shared_progress.hpp"

namespace bcgen {

EventLoop::EventLoop(const Options& options, Checkpoint start, Progress& progress)
    : options_(options), progress_(progress), state_(std::move(start)) {}

void EventLoop::run(Source& source, std::vector<FileOutput*> files,
                    std::vector<Output*> other_outputs) {
  files_ = std::move(files);
  const std::uint64_t first = source.batches_in(state_), end = source.batches();
  if (options_.is_resumable) {
    require_whole_files();
    if (first > end) refuse_to_resume(options_.folder->checkpoint(), "its checkpoint is damaged");
  }
  std::vector<Output*> outputs = std::move(other_outputs);
  outputs.insert(outputs.end(), files_.begin(), files_.end());
  SharedProgress progress(progress_, source.task(), end, first);

  const auto make = [&](std::size_t step) {
    SharedProgress::Piece piece(progress);
    Batch batch = source.make(first + step, piece);
    for (Output* output : outputs) output->prepare(batch);
    source.recycle(batch);
    return batch;
  };
  const auto write = [&](std::size_t step, Batch batch) {
    source.count(batch, state_);
    for (Output* output : outputs) output->write(batch, state_);
    if (step == 0) warn_if_files_outgrow_disk(progress);
    progress.report();
    save_if_due();
  };
  const auto save = [&] {
    start_saving();
    finish_saving();
  };

  const bool has_long_batches = std::ranges::any_of(files_, &FileOutput::has_long_batches);
  try {
    for_each_in_order(end - first, options_.threads, make, write,
                      has_long_batches ? WorkAhead::no : WorkAhead::yes);
  } catch (...) {
    if (progress.is_stopped()) save();
    throw;
  }
  // What follows may fail, and must not cost these events.
  save();
}

void EventLoop::require_whole_files() const {
  for (const FileOutput* output : files_) {
    if (const auto damage = output->files().damage(progress_)) {
      refuse_to_resume(options_.folder->checkpoint(), *damage);
    }
  }
}

void EventLoop::warn_if_files_outgrow_disk(Progress& progress) const {
  double bytes = 0;
  for (const FileOutput* output : files_) {
    if (is_pipe(output->files().paths().front())) return;
    bytes += output->files().bytes_to_come();
  }
  warn_of_full_disk(options_.folder->path(), bytes,
                    "Check events.count, set output.compression = \"zstd\", or give --output a "
                    "folder on a larger disk.",
                    progress);
}

// A checkpoint burdens the disk, so they come ever more rarely: a kill costs at most about half of
// the work, or `longest_wait` if that is less. A stop that is asked for costs nothing.
void EventLoop::save_if_due() {
  constexpr Clock::duration shortest_wait = std::chrono::milliseconds(200);
  constexpr Clock::duration longest_wait = std::chrono::seconds(10);
  if (Clock::now() - saved_ >= std::clamp(saved_ - started_, shortest_wait, longest_wait)) {
    start_saving();
  }
}

void EventLoop::start_saving() {
  if (!options_.is_resumable) return;
  finish_saving();
  Checkpoint checkpoint = state_;
  checkpoint.histograms = options_.histograms.save();
  std::vector<std::filesystem::path> open_files;
  for (const FileOutput* output : files_) {
    if (const auto file = output->files().open_file()) open_files.push_back(*file);
  }
  saving_ = std::async(std::launch::async, [open_files, path = options_.folder->checkpoint(),
                                            checkpoint = std::move(checkpoint)]() mutable {
    for (const auto& file : open_files) sync_to_disk(file);
    // Moved, so that its memory is free when it is saved.
    save_checkpoint(path, Checkpoint(std::move(checkpoint)));
  });
  saved_ = Clock::now();
}

void EventLoop::finish_saving() {
  if (saving_.valid()) saving_.get();
}

}  // namespace bcgen

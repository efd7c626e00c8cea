#include "bcgen/run/event_loop.hpp"

#include <algorithm>
#include <utility>

#include "bcgen/stream/disk_space.hpp"
#include "bcgen/support/parallel.hpp"
#include "bcgen/support/shared_progress.hpp"

namespace bcgen {
namespace {

void warn_if_files_outgrow_disk(const EventFiles& files, const OutputFolder* folder,
                                Progress& progress) {
  if (is_pipe(files.paths().front())) return;
  warn_of_full_disk(folder->path(), files.bytes_to_come(),
                    "Check events.count, set output.compression = \"zstd\", or give --output a "
                    "folder on a larger disk.",
                    progress);
}

}  // namespace

EventLoop::EventLoop(const Options& options, Checkpoint start, Progress& progress)
    : options_(options), progress_(progress), state_(std::move(start)) {}

void EventLoop::run(Source& source, FileOutput& file, std::vector<Output*> other_outputs) {
  const std::uint64_t first = source.batches_in(state_), end = source.batches();
  if (options_.is_resumable) {
    const std::filesystem::path checkpoint = options_.folder->checkpoint();
    if (const auto damage = file.files().damage(progress_)) refuse_to_resume(checkpoint, *damage);
    if (first > end) refuse_to_resume(checkpoint, "its checkpoint is damaged");
  }
  std::vector<Output*> outputs = std::move(other_outputs);
  outputs.push_back(&file);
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
    if (step == 0) warn_if_files_outgrow_disk(file.files(), options_.folder, progress);
    progress.report();
    save_if_due(file.files());
  };
  const auto save = [&] {
    start_saving(file.files());
    finish_saving();
  };

  try {
    for_each_in_order(end - first, options_.threads, make, write,
                      file.has_long_batches() ? WorkAhead::no : WorkAhead::yes);
  } catch (...) {
    if (progress.is_stopped()) save();
    throw;
  }
  // What follows may fail, and must not cost these events.
  save();
}

// A checkpoint burdens the disk, so they come ever more rarely: a kill costs at most about half of
// the work, or `longest_wait` if that is less. A stop that is asked for costs nothing.
void EventLoop::save_if_due(const EventFiles& files) {
  constexpr Clock::duration shortest_wait = std::chrono::milliseconds(200);
  constexpr Clock::duration longest_wait = std::chrono::seconds(10);
  if (Clock::now() - saved_ >= std::clamp(saved_ - started_, shortest_wait, longest_wait)) {
    start_saving(files);
  }
}

void EventLoop::start_saving(const EventFiles& files) {
  if (!options_.is_resumable) return;
  finish_saving();
  Checkpoint checkpoint = state_;
  checkpoint.histograms = options_.histograms.save();
  saving_ = std::async(std::launch::async,
                       [events = files.open_file(), path = options_.folder->checkpoint(),
                        checkpoint = std::move(checkpoint)]() mutable {
                         if (events) sync_to_disk(*events);
                         // Moved, so that its memory is free when it is saved.
                         save_checkpoint(path, Checkpoint(std::move(checkpoint)));
                       });
  saved_ = Clock::now();
}

void EventLoop::finish_saving() {
  if (saving_.valid()) saving_.get();
}

}  // namespace bcgen

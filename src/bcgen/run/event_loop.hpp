#pragma once

#include <chrono>
#include <future>
#include <vector>

#include "bcgen/run/output_folder.hpp"
#include "bcgen/run/outputs.hpp"
#include "bcgen/run/sources.hpp"

namespace bcgen {

/// The long part of a run: a source feeds outputs, from a checkpoint on, and leaves new ones.
class EventLoop {
 public:
  struct Options {
    unsigned threads;
    const OutputFolder* folder;      ///< null if only a pipe is written
    const HistogramSet& histograms;  ///< checkpoints hold them too
    bool is_resumable;               ///< else no checkpoint is left
  };

  EventLoop(const Options& options, Checkpoint start, Progress& progress);

  /// Makes the batches that the state lacks. Threads make and prepare them in any order, and they
  /// are written in theirs, so the bytes do not depend on the threads. Throws InputError unless the
  /// events that the state counts are in the `files` as they were written.
  void run(Source& source, std::vector<FileOutput*> files, std::vector<Output*> other_outputs = {});

  const Checkpoint& state() const { return state_; }

 private:
  using Clock = std::chrono::steady_clock;

  void require_whole_files() const;
  void warn_if_files_outgrow_disk(Progress& progress) const;
  void save_if_due();
  /// A checkpoint must wait for its events to reach the disk. Another thread does the waiting.
  void start_saving();
  void finish_saving();

  Options options_;
  Progress& progress_;
  Checkpoint state_;
  std::vector<FileOutput*> files_;  ///< of the `run` in hand
  Clock::time_point started_ = Clock::now();
  Clock::time_point saved_ = started_;
  std::future<void> saving_;
};

}  // namespace bcgen

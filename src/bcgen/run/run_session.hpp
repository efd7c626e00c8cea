#pragma once

#include <chrono>
#include <functional>
#include <future>

#include "bcgen/generator/generator.hpp"
#include "bcgen/histogram/histogram_set.hpp"
#include "bcgen/run/checkpoint.hpp"
#include "bcgen/run/output_folder.hpp"
#include "bcgen/run/run.hpp"
#include "bcgen/shower/shower.hpp"
#include "bcgen/support/shared_progress.hpp"

namespace bcgen {

/// The long part of a run: it writes the events from a checkpoint on, and leaves new checkpoints.
class RunSession {
 public:
  /// `folder` is null if the events are all that is written.
  RunSession(const Settings& settings, const RunOptions& options, const Generator& generator,
             const OutputFolder* folder, Checkpoint start, Progress& progress);

  /// Writes the LHE events, and fills the histograms and the tally.
  void generate();
  /// Writes an LHE file without events to the pipe.
  void write_header_only() const;
  /// Writes the HepMC3 events.
  void shower(const Shower& pythia);
  /// In place of both, for cuts that hold after the shower. The state must have its odds.
  void select(const Shower& pythia, const UndecayedSource& source);

  /// Those of the sample, once it is whole.
  CrossSections cross_sections() const;

  const Checkpoint& state() const { return state_; }
  const HistogramPlan& histogram_plan() const { return plan_; }
  const HistogramSet& histograms() const { return histograms_; }

 private:
  using Clock = std::chrono::steady_clock;

  std::vector<std::filesystem::path> drafts(const std::string& kind) const;
  EventFiles hepmc_files(const HepMcFormat& format);
  void tally_hard_events();
  /// Throws InputError unless the events that the checkpoint counts are as they were written.
  void require_intact(const EventFiles& files) const;
  void require_sound_lhe() const;
  /// After each whole block, with `state_` up to date.
  void advance(const EventFiles& files, SharedProgress& progress);
  /// Calls `work`, and leaves a checkpoint when that ends or is stopped through `progress`.
  void work_and_save(const EventFiles& files, SharedProgress& progress,
                     const std::function<void()>& work);
  void add_showers(const ShowerTally& tally);
  /// A checkpoint must wait for its events to reach the disk. Another thread does the waiting.
  void start_saving(const EventFiles& files);
  void finish_saving();

  const Settings& settings_;
  const RunOptions& options_;
  const Generator& generator_;
  const OutputFolder* folder_;
  Progress& progress_;
  Checkpoint state_;
  const HistogramPlan plan_;
  HistogramSet histograms_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point saved_ = started_;
  std::future<void> saving_;
  bool room_checked_ = false;  ///< for the files that are being written
};

}  // namespace bcgen

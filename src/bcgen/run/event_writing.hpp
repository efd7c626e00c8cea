#pragma once

#include "bcgen/run/event_loop.hpp"
#include "bcgen/run/run.hpp"

namespace bcgen {

/// What the events of a run are made with, and where they go.
struct EventWriting {
  const Settings& settings;
  const RunOptions& options;
  const Sample& sample;
  const Shower* shower;        ///< null without one
  const OutputFolder* folder;  ///< null if only a pipe is written
  HistogramSet& histograms;
  Progress& progress;
};

struct WrittenEvents {
  Checkpoint state;
  CrossSections cross_sections;
};

/// Chooses the sources and the outputs that the card asks for, and runs them from `start` on.
WrittenEvents write_events(const EventWriting& job, Checkpoint start);

}  // namespace bcgen

#pragma once

#include <optional>
#include <vector>

#include "bcgen/histogram/histogram_set.hpp"
#include "bcgen/run/event_files.hpp"
#include "bcgen/shower/shower.hpp"

namespace bcgen {

/// Consecutive events of a run, on their way from a source to the outputs.
struct Batch {
  EventRange range;  ///< empty for a batch that is made only for its tally

  // From the source.
  EventBlock hard;
  ShoweredEvents showered;

  // What the outputs have made of that, and have yet to write.
  std::optional<HistogramEntries> entries;
  EventFiles::Batch text;
  EventFiles::Batch signal_rows;
};

}  // namespace bcgen

#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "bcgen/run/batch.hpp"
#include "bcgen/run/checkpoint.hpp"
#include "bcgen/selection/sample.hpp"

namespace bcgen {

/// Where the events of a run come from. A batch depends on nothing but the seed and its index.
class Source {
 public:
  virtual ~Source() = default;

  /// What the progress calls the work.
  virtual std::string_view task() const = 0;
  virtual std::uint64_t batches() const = 0;
  virtual std::uint64_t batches_in(const Checkpoint& state) const = 0;

  /// On any thread.
  virtual Batch make(std::uint64_t index, Progress& progress) = 0;
  /// On that thread, when the outputs have prepared the batch: takes back memory to use again.
  virtual void recycle(Batch& /*batch*/) {}
  /// In the order of the batches: adds this one to the run's tallies.
  virtual void count(const Batch& batch, Checkpoint& state) const = 0;
};

/// The events before any shower.
std::unique_ptr<Source> hard_events(const Sample& sample);

/// The same events, showered.
std::unique_ptr<Source> showered_events(const Generator& generator, const Shower& shower);

/// Showered events that pass the cuts on their decay products.
std::unique_ptr<Source> selected_events(const Generator& generator, const Pilot& pilot,
                                        const Shower& shower);

}  // namespace bcgen

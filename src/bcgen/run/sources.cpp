#include "bcgen/run/sources.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "bcgen/support/pool.hpp"

namespace bcgen {
namespace {

std::uint64_t batches_for(std::uint64_t events, std::uint64_t batch_size) {
  return (events + batch_size - 1) / batch_size;
}

/// The part of a batch that lies among the run's `events`.
EventRange range_of_batch(std::uint64_t index, std::uint64_t batch_size, std::uint64_t events) {
  const std::uint64_t first = index * batch_size;
  return {first, std::min(batch_size, events - std::min(first, events))};
}

class HardSource : public Source {
 public:
  explicit HardSource(const Sample& sample)
      : sample_(sample), events_(sample.generator().setup().events) {}

  std::string_view task() const override { return "generating"; }
  std::uint64_t batches() const override {
    return std::max<std::uint64_t>(batches_for(events_.count, Generator::block_size),
                                   sample_.tallied_blocks());
  }
  std::uint64_t batches_in(const Checkpoint& state) const override { return state.blocks; }

  Batch make(std::uint64_t index, Progress& progress) override {
    const EventRange range = range_of_batch(index, Generator::block_size, events_.count);
    BlockWork work{spent_.take().value_or(std::vector<Event>()), range.count, progress};
    return {range, sample_.generate(events_.seed, index, std::move(work))};
  }

  void recycle(Batch& batch) override { spent_.give_back(std::move(batch.hard.events)); }

  void count(const Batch& batch, Checkpoint& state) const override {
    state.tally += batch.hard.tally;
    ++state.blocks;
  }

 private:
  const Sample& sample_;
  const EventOptions& events_;
  Pool<std::vector<Event>> spent_;
};

class ShowerSource : public Source {
 public:
  using Showering = std::function<ShoweredEvents(EventRange, Progress&)>;

  ShowerSource(std::uint64_t events, Showering showering)
      : events_(events), showering_(std::move(showering)) {}

  std::string_view task() const override { return "showering"; }
  std::uint64_t batches() const override { return batches_for(events_, Shower::batch_size); }
  std::uint64_t batches_in(const Checkpoint& state) const override {
    return batches_for(state.hepmc.events, Shower::batch_size);
  }

  Batch make(std::uint64_t index, Progress& progress) override {
    Batch batch{range_of_batch(index, Shower::batch_size, events_)};
    batch.showered = showering_(batch.range, progress);
    for (const FullEvent& event : batch.showered.events) batch.hard.events.push_back(event.hard);
    return batch;
  }

  void count(const Batch& batch, Checkpoint& state) const override {
    state.tally += batch.showered.unweighting;
    state.selection += batch.showered.selection;
    state.shower += batch.showered.tally;
    if (batch.showered.tally.failed > 0) {
      state.shower.require_even_failures(FailureTally::Look::repeated);
    }
  }

 private:
  std::uint64_t events_;
  Showering showering_;
};

}  // namespace

std::unique_ptr<Source> hard_events(const Sample& sample) {
  return std::make_unique<HardSource>(sample);
}

std::unique_ptr<Source> showered_events(const Generator& generator, const Shower& shower) {
  return std::make_unique<ShowerSource>(
      generator.setup().events.count, [&](EventRange range, Progress& progress) {
        return shower.run(generator, range.first, range.count, progress);
      });
}

std::unique_ptr<Source> selected_events(const Generator& generator, const Pilot& pilot,
                                        const Shower& shower) {
  return std::make_unique<ShowerSource>(generator.setup().events.count, [&](EventRange range,
                                                                            Progress& progress) {
    return shower.select(generator, pilot, range.first / Shower::batch_size, range.count, progress);
  });
}

}  // namespace bcgen

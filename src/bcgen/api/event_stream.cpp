#include <algorithm>
#include <iterator>
#include <limits>
#include <memory>
#include <utility>

#include "bcgen/api/access.hpp"
#include "bcgen/api/forwarded_progress.hpp"
#include "bcgen/pipeline/pipeline.hpp"
#include "bcgen/support/memory.hpp"
#include "bcgen/support/parallel.hpp"
#include "bcgen/support/shared_progress.hpp"

namespace bcgen {

struct EventStream::Data {
  Data(EventGenerator generator, std::uint64_t seed)
      : source(std::move(generator)),
        pipeline(ApiAccess::data(source).kind, ApiAccess::data(source).sample, nullptr, seed,
                 std::numeric_limits<std::uint64_t>::max()) {}

  EventGenerator source;
  Pipeline pipeline;
  std::uint64_t next_block = 0;
  std::vector<Event> block;  ///< the one before `next_block`
  std::size_t used = 0;      ///< how many of its events have been handed out
};

EventStream ApiAccess::stream(const EventGenerator& generator, std::uint64_t seed) {
  return EventStream(std::make_unique<EventStream::Data>(generator, seed));
}

EventStream::EventStream(std::unique_ptr<Data> data) : data_(std::move(data)) {}
EventStream::EventStream(EventStream&&) noexcept = default;
EventStream& EventStream::operator=(EventStream&&) noexcept = default;
EventStream::~EventStream() = default;

Event EventStream::next() {
  Data& stream = *data_;
  if (stream.used == stream.block.size()) {
    stream.block = stream.pipeline.make(stream.next_block, no_progress()).events;
    ForwardedProgress listener(ApiAccess::data(stream.source).options);
    ApiAccess::data(stream.source).sample.tell_of_dropped_decays(listener);
    stream.used = 0;
    ++stream.next_block;
  }
  return std::move(stream.block[stream.used++]);
}

std::vector<Event> EventStream::take(std::size_t count) {
  Data& stream = *data_;
  const auto& source = ApiAccess::data(stream.source);

  const double bytes = sizeof(Event) + sizeof(double) * source.sample.generator.variations().size();
  require_memory(count * bytes, "count: " + std::to_string(count) + " events",
                 "Take them a part at a time.");
  std::vector<Event> events;
  events.reserve(count);
  std::size_t used = stream.used;
  while (events.size() < count && used < stream.block.size()) {
    events.push_back(stream.block[used++]);
  }

  // The stream moves on only at the end, so that it loses nothing if `on_progress` throws.
  const std::size_t blocks = (count - events.size() + events_in_block - 1) / events_in_block;
  std::vector<Event> last;
  ForwardedProgress listener(source.options);
  SharedProgress progress(listener, "Generating events", blocks);
  for_each_in_order(
      blocks, source.options.threads,
      [&](std::size_t index) {
        SharedProgress::Piece piece(progress);
        return stream.pipeline.make(stream.next_block + index, piece).events;
      },
      [&](std::size_t, std::vector<Event> block) {
        last = std::move(block);
        used = std::min(last.size(), count - events.size());
        std::copy_n(std::make_move_iterator(last.begin()), used, std::back_inserter(events));
        progress.report();
      });

  source.sample.tell_of_dropped_decays(listener);
  if (blocks > 0) stream.block = std::move(last);
  stream.next_block += blocks;
  stream.used = used;
  return events;
}

}  // namespace bcgen

#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "bcgen/event.hpp"
#include "bcgen/event/variation.hpp"
#include "bcgen/io/lhe/decimals.hpp"
#include "bcgen/io/stream/byte_buffer.hpp"

namespace bcgen {

/// Turns events into <event> elements. Immutable, so threads can share it.
class EventFormatter {
 public:
  /// With `unit_weights`, each event's weight is written as 1 and its variations relative to that.
  EventFormatter(bool unit_weights, const std::vector<Variation>& variations,
                 InstructionSet set = default_instruction_set());

  void append(std::span<const Event> events, ByteBuffer& text) const;

 private:
  /// The event's numbers stand in `spelled` from `first` on.
  char* write(const Event& event, const Decimals& spelled, std::size_t first, char* start) const;

  bool unit_weights_;
  InstructionSet set_;
  std::vector<std::string> weight_tags_;
  std::size_t longest_event_;
};

}  // namespace bcgen

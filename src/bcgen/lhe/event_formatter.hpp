#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "bcgen/event.hpp"
#include "bcgen/event/variation.hpp"
#include "bcgen/lhe/decimals.hpp"
#include "bcgen/lhe/output_options.hpp"
#include "bcgen/stream/byte_buffer.hpp"

namespace bcgen {

/// Turns events into <event> elements. Immutable, so threads can share it.
class EventFormatter {
 public:
  /// With `unit_weights`, each event's weight is written as 1 and its variations relative to that.
  EventFormatter(bool unit_weights, const std::vector<Variation>& variations,
                 LheStyle style = LheStyle::standard);

  void append(std::span<const Event> events, ByteBuffer& text) const;

 private:
  /// It is copied whole, which is quicker than copying just its text.
  struct WeightTag {
    std::array<char, 48> text{};
    std::size_t length = 0;
  };

  /// The event's numbers stand in `spelled` from `first` on.
  char* write(const Event& event, const Decimals& spelled, std::size_t first, char* start) const;

  bool unit_weights_;
  bool writes_scales_;
  InstructionSet set_ = default_instruction_set();
  std::vector<WeightTag> weight_tags_;
  std::size_t longest_event_;
};

}  // namespace bcgen

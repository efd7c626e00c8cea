#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/check/header_checker.hpp"

namespace bcgen {

/// A shortcut for our own files. Events whose tags are byte for byte those that we write are well
/// formed, so only their numbers need a check, and any thread can make it. The shortcut never finds
/// a fault: what it does not recognise goes to the XML parser. Immutable, so threads can share it.
class WrittenForm {
 public:
  explicit WrittenForm(const Declarations& declared);

  /// The number of events, if `text` is only sound ones, each with a line break before it.
  std::optional<std::uint64_t> count_sound_events(std::string_view text) const;

 private:
  bool take_extras(std::string_view& text, Deviations& deviations) const;

  std::size_t processes_;
  std::vector<std::string> weight_tags_;
  bool has_plain_ids_ = true;
};

}  // namespace bcgen

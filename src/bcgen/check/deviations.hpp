#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/stream/broken_file.hpp"

namespace bcgen {

/// What some readers cannot take, but real generators write. In their files it gets one warning.
/// We write none of it, so in our files it is damage.
class Deviations {
 public:
  explicit Deviations(bool ours) : ours_(ours) {}

  bool ours() const { return ours_; }

  /// `topic` is a literal that tells one deviation from another. Throws BrokenFile for our files.
  void note(std::string_view topic, const std::string& text) {
    if (ours_) throw BrokenFile(text);
    if (std::ranges::find(topics_, topic) != topics_.end()) return;
    topics_.push_back(topic);
    warnings_.push_back(event_ == 0 ? text : "event " + std::to_string(event_) + ": " + text);
  }

  void note_fortran_number() {
    note(
        "Fortran",
        "syntax: a number has Fortran's form, such as 1.5D+03, which Pythia and pylhe do not read");
  }

  /// Counted from 1; 0 outside the events.
  void set_event(std::uint64_t event) { event_ = event; }
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  bool ours_;
  std::uint64_t event_ = 0;
  std::vector<std::string_view> topics_;
  std::vector<std::string> warnings_;
};

}  // namespace bcgen

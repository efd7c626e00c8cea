#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "bcgen/check/deviations.hpp"
#include "bcgen/check/particle_checkers.hpp"
#include "bcgen/lhe/line_fields.hpp"

namespace bcgen {

/// Checks the numbers of events, one event at a time. Use one on each thread.
class EventChecker {
 public:
  EventChecker(std::size_t processes, Deviations& deviations)
      : processes_(processes),
        deviations_(deviations),
        conservation_(deviations),
        colour_(deviations) {}

  /// `text` is what stands between <event> and the next tag. Throws BrokenFile.
  void check(std::string_view text);

 private:
  int read_first_line(std::string_view& text);
  void read_particles(int count, std::string_view& text);
  void note_deviations(LineFields& fields, std::string_view line);
  bool find_vertices();
  void check_our_history() const;

  std::size_t processes_;
  Deviations& deviations_;
  ConservationChecker conservation_;
  ColourChecker colour_;
  std::vector<ParticleLine> particles_;
};

}  // namespace bcgen

#pragma once

#include <compare>
#include <span>
#include <string>
#include <vector>

#include "bcgen/check/deviations.hpp"
#include "bcgen/check/particle_line.hpp"

namespace bcgen {

/// Checks that an event's particles have the colours of their kind, and that every colour line has
/// two ends, or meets two others in a junction.
class ColourChecker {
 public:
  explicit ColourChecker(Deviations& deviations) : deviations_(deviations) {}

  /// Throws BrokenFile.
  void check(std::span<const ParticleLine> particles, bool has_decays);

 private:
  /// Colour flows out of the vertex at one end of a line, and into it at the other.
  struct LineEnd {
    int vertex;
    long tag;
    bool outward;

    auto operator<=>(const LineEnd&) const = default;
  };

  void check_charges(const ParticleLine& particle) const;
  /// Each gives the fault, or nothing.
  std::string whole_event_fault(std::span<const ParticleLine> particles);
  std::string vertex_fault(std::span<const ParticleLine> particles);
  std::string fault_in_ends(bool one_kind_of_junction);
  void add_ends(const ParticleLine& particle, int vertex, int direction);

  Deviations& deviations_;
  std::vector<LineEnd> ends_;
};

}  // namespace bcgen

#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/check/deviations.hpp"
#include "bcgen/lhe/line_fields.hpp"

namespace bcgen {

/// One particle of an event, as a file has it. Lines are counted from 1.
struct ParticleLine {
  /// ISTUP. Particles of any other status are mere history.
  enum Status { incoming = -1, outgoing = 1, decayed = 2 };

  int line = 0;
  int id = 0;
  int status = 0;
  std::array<int, 2> mothers{};
  int colour = 0;
  int anticolour = 0;
  std::array<double, 4> momentum{};  ///< px, py, pz, E
  double mass = 0;
  double lifetime = 0;
  int vertex = 0;  ///< the line of the particle whose decay made it, or 0 for the collision

  double energy() const { return momentum.back(); }
  bool is_external() const { return status == incoming || status == outgoing; }
  std::string label() const {
    return "particle " + std::to_string(line) + " (code " + std::to_string(id) + ")";
  }

  /// Calls `visit(vertex, direction)` for each vertex that it enters (-1) or leaves (1).
  template <class Visit>
  void for_each_vertex(Visit visit) const {
    if (status == incoming) visit(0, -1);
    if (status == outgoing || status == decayed) visit(vertex, 1);
    if (status == decayed) visit(line, -1);
  }
};

/// A vertex, for a message.
inline std::string vertex_label(int vertex) {
  return vertex == 0 ? "the collision" : "the decay of particle " + std::to_string(vertex);
}

/// Checks an event's energies and masses, and what the collision and each decay must conserve.
class ConservationChecker {
 public:
  explicit ConservationChecker(Deviations& deviations) : deviations_(deviations) {}

  /// Throws BrokenFile.
  void check(std::span<const ParticleLine> particles, bool has_decays);

 private:
  /// Outgoing minus incoming.
  struct Balance {
    std::array<double, 4> momentum{};
    double energy_in = 0;

    void add(const ParticleLine& particle, int direction);
  };

  void check_total_momentum(std::span<const ParticleLine> particles) const;
  void check_decay_momenta(std::span<const ParticleLine> particles);
  void check_mass(const ParticleLine& particle) const;
  void check_charges(std::span<const ParticleLine> particles);
  std::string imbalance(const Balance& balance) const;
  double tolerance(double energy) const;

  Deviations& deviations_;
  std::vector<Balance> balances_;  ///< by vertex
  std::vector<int> charges_;       ///< by vertex
};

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

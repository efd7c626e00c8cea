#pragma once

#include <array>
#include <span>
#include <vector>

#include "bcgen/check/deviations.hpp"
#include "bcgen/check/particle_line.hpp"

namespace bcgen {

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

}  // namespace bcgen

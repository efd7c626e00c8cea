#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "bcgen/check/event_checker.hpp"
#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen {
namespace {

/// In thirds of the proton's. Empty for a code whose digits may not tell its quarks.
std::optional<int> electric_charge_of(int id) {
  const long code = std::labs(id);
  const int sign = id < 0 ? -1 : 1;
  const auto of_quark = [](long flavour) { return flavour % 2 == 0 ? 2 : -1; };
  if (code == gluon_code || code == 22) return 0;
  if (1 <= code && code <= 6) return sign * of_quark(code);
  if (11 <= code && code <= 16) return code % 2 == 0 ? 0 : -3 * sign;

  const long first = code / 1000 % 10, second = code / 100 % 10, third = code / 10 % 10;
  const bool is_bc = first == 0 && second == 5 && third == 4;
  if (second == 0 || third == 0 || (code >= 10000 && !is_bc)) return std::nullopt;
  if (first != 0) return sign * (of_quark(first) + of_quark(second) + of_quark(third));
  // A charged meson with a positive code is positive.
  return sign * std::abs(of_quark(second) - of_quark(third));
}

}  // namespace

void ConservationChecker::Balance::add(const ParticleLine& particle, int direction) {
  for (std::size_t i = 0; i < momentum.size(); ++i) momentum[i] += direction * particle.momentum[i];
  if (direction < 0) energy_in += particle.energy();
}

void ConservationChecker::check(std::span<const ParticleLine> particles, bool has_decays) {
  for (const ParticleLine& p : particles) {
    if (p.energy() < 0 && (p.is_external() || p.status == ParticleLine::decayed)) {
      throw BrokenFile(
          fmt::format("energy: {} has the negative energy {:.7g} GeV", p.label(), p.energy()));
    }
  }
  check_total_momentum(particles);
  if (has_decays) check_decay_momenta(particles);
  for (const ParticleLine& p : particles) {
    // Others may give a resonance its nominal mass.
    if (p.is_external() || deviations_.ours()) check_mass(p);
  }
  if (deviations_.ours()) check_charges(particles);
}

// Others write as few as six digits; ours may have passed through a tool that keeps nine.
double ConservationChecker::tolerance(double energy) const {
  return (deviations_.ours() ? 1e-7 : 2e-5) * (energy + 1);
}

// Empty if there is none.
std::string ConservationChecker::imbalance(const Balance& balance) const {
  constexpr std::array names{"px", "py", "pz", "E"};
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!(std::abs(balance.momentum[i]) <= tolerance(balance.energy_in))) {
      return fmt::format("momentum: outgoing minus incoming {} is {:.4g} GeV", names[i],
                         balance.momentum[i]);
    }
  }
  return {};
}

void ConservationChecker::check_total_momentum(std::span<const ParticleLine> particles) const {
  Balance total;
  for (const ParticleLine& p : particles) {
    if (p.is_external()) total.add(p, p.status);
  }
  // A particle gun's events have nothing incoming.
  if (total.energy_in == 0 && !deviations_.ours()) return;
  if (const std::string fault = imbalance(total); !fault.empty()) throw BrokenFile(fault);
}

void ConservationChecker::check_decay_momenta(std::span<const ParticleLine> particles) {
  balances_.assign(particles.size() + 1, {});
  for (const ParticleLine& p : particles) {
    p.for_each_vertex([&](int vertex, int direction) { balances_[vertex].add(p, direction); });
  }
  for (const ParticleLine& p : particles) {
    if (p.status != ParticleLine::decayed) continue;
    if (const std::string fault = imbalance(balances_[p.line]); !fault.empty()) {
      deviations_.note("decay", fault + " in " + vertex_label(p.line));
    }
  }
}

// Compared as energies: the mass of a fast particle magnifies every rounding by E / m.
void ConservationChecker::check_mass(const ParticleLine& particle) const {
  const auto& [px, py, pz, energy] = particle.momentum;
  const double momentum_squared = px * px + py * py + pz * pz;
  const double expected = std::sqrt(momentum_squared + particle.mass * std::abs(particle.mass));
  if (std::abs(energy - expected) <= tolerance(energy)) return;
  const double mass_squared = energy * energy - momentum_squared;
  throw BrokenFile(fmt::format("mass: {} states {:.7g} GeV, but its four-vector gives {:.7g}",
                               particle.label(), particle.mass,
                               std::copysign(std::sqrt(std::abs(mass_squared)), mass_squared)));
}

void ConservationChecker::check_charges(std::span<const ParticleLine> particles) {
  charges_.assign(particles.size() + 1, 0);
  for (const ParticleLine& p : particles) {
    const std::optional<int> charge = electric_charge_of(p.id);
    if (!charge) return;
    p.for_each_vertex([&](int vertex, int direction) { charges_[vertex] += direction * *charge; });
  }
  for (std::size_t vertex = 0; vertex < charges_.size(); ++vertex) {
    if (charges_[vertex] == 0) continue;
    throw BrokenFile(fmt::format("charge: {} changes the electric charge by {:.3g}",
                                 vertex_label(static_cast<int>(vertex)), charges_[vertex] / 3.0));
  }
}

}  // namespace bcgen

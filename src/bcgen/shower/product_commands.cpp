#include "bcgen/shower/product_commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>

namespace bcgen {
namespace {

/// In mm. Pythia decays nothing that lives longer.
constexpr double longest_decaying_lifetime = 1000;

// Unlike `new`, `all` keeps the channels of a Pythia that has the particle. It takes name,
// antiname, 2J + 1, 3 x charge, colour, mass, width, two mass limits and c tau.
std::string declaration_of(int code, const FileParticle& particle) {
  const ParticleData& row = *find_particle(code);
  const ParticleData* const antiparticle = find_particle(-code);
  return fmt::format("{}:all = {} {} {} {} 0 {:.6f} {:.6g} {:.6f} {:.6f} {:.6g}\n", code, row.name,
                     antiparticle != nullptr ? antiparticle->name : "void", row.twice_spin + 1,
                     3 * row.charge, particle.data.mass, particle.data.width, particle.masses.low,
                     particle.masses.high, particle.data.lifetime);
}

}  // namespace

std::string product_commands(const DecayFile& file, std::span<const CascadeLevel> levels) {
  std::map<int, const FileParticle*> by_code;
  for (const FileParticle& particle : file.particles) {
    by_code.emplace(std::abs(particle.data.code), &particle);
  }
  std::string declarations, lifetimes;
  for (const auto& [code, particle] : by_code) {
    const ParticleData& data = particle->data;
    const bool is_level = std::ranges::count(levels, code, [](const CascadeLevel& level) {
                            return level.state.info.pdg_code;
                          }) > 0;
    if (!data.in_pythia && !is_level) {
      declarations += declaration_of(code, *particle);
    } else if (!data.recent_pythia_entry.empty()) {
      declarations += fmt::format("{}:all = {}\n", code, data.recent_pythia_entry);
    } else if (0 < data.lifetime && data.lifetime < longest_decaying_lifetime) {
      lifetimes += fmt::format("{}:tau0 = {:.6g}\n", code, data.lifetime);
    }
  }
  const auto section = [](const char* comment, const std::string& lines) {
    return lines.empty() ? lines : comment + lines;
  };
  return section("\n! Particles of the decay file that Pythia may lack\n", declarations) +
         section("\n! The decay file's lifetimes, as c tau in mm\n", lifetimes);
}

}  // namespace bcgen

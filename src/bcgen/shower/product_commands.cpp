#include "bcgen/shower/command_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen {
namespace {

/// In mm. Pythia decays nothing that lives longer.
constexpr double longest_decaying_lifetime = 1000;

// Unlike `new`, `all` keeps the channels of a Pythia that has the particle. It takes name,
// antiname, 2J + 1, 3 x charge, colour, mass, width, two mass limits and c tau.
std::string declaration_of(const FileParticle& particle, std::span<const ParticleData> table) {
  const int code = std::abs(particle.data.code);
  const ParticleData *const row = find_particle(table, code), *const anti =
                                                                  find_particle(table, -code);
  return fmt::format("{}:all = {} {} {} {} 0 {:.6f} {:.6g} {:.6f} {:.6f} {:.6g}\n", code,
                     (row != nullptr ? row : anti)->name, anti != nullptr ? anti->name : "void",
                     particle.data.twice_spin + 1,
                     3 * (row != nullptr ? row->charge : -anti->charge), particle.data.mass,
                     particle.data.width, particle.masses.low, particle.masses.high,
                     particle.data.lifetime);
}

/// What EvtGen's main table can add to the chain, and some Pythia lacks.
std::vector<FileParticle> unknown_main_table_products(const DecayFile& file) {
  std::vector<FileParticle> particles;
  for (const int code : file.codes) {
    const ParticleData* const row = find_particle(file.table(), code);
    if (row == nullptr || (row->in_pythia && row->recent_pythia_entry.empty())) continue;
    particles.push_back(
        {std::string(row->name), *row, {row->least_mass, row->mass + widths_in_line * row->width}});
  }
  return particles;
}

}  // namespace

std::string product_commands(const DecayFile& file, std::span<const CascadeLevel> levels) {
  const std::vector<FileParticle> others = unknown_main_table_products(file);
  std::map<int, const FileParticle*> by_code;
  for (const std::span particles : {std::span(file.particles), std::span(others)}) {
    for (const FileParticle& particle : particles) {
      const int code = std::abs(particle.data.code);
      if (!is_parton(code)) by_code.emplace(code, &particle);
    }
  }
  std::string declarations, lifetimes;
  for (const auto& [code, particle] : by_code) {
    const ParticleData& data = particle->data;
    const bool is_level = std::ranges::count(levels, code, [](const CascadeLevel& level) {
                            return level.state.info.pdg_code;
                          }) > 0;
    if (!data.in_pythia && !is_level) {
      declarations += declaration_of(*particle, file.table());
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

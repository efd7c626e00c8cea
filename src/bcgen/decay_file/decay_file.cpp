#include "bcgen/decay_file/decay_file.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "bcgen/decay_file/for_evtgen/input.hpp"

namespace bcgen {
std::span<const ParticleData> DecayFile::table() const {
  return evtgen ? evtgen->particle_data : particle_table();
}

std::string DecayFile::in_words(const FileParticle& parent, const FileChannel& channel) const {
  std::string text = std::string(parent.data.name) + " ->";
  for (const std::size_t product : channel.products) (text += ' ') += particles[product].data.name;
  return text;
}

bool may_be_unlisted_product(int code, const ParticleData& parent,
                             std::span<const ParticleData> table) {
  // Those of TAUOLA: leptons, the photon, pions, kaons and the eta.
  constexpr std::array of_tau{11, 12, 13, 14, 16, 22, 111, 130, 211, 221, 310, 321};
  constexpr int code_of_tau = 15;
  if (std::abs(parent.code) == code_of_tau) return std::ranges::count(of_tau, code) > 0;
  const ParticleData* const product = find_particle(table, code);
  return product != nullptr && product->in_pythia && product->mass < parent.mass;
}

}  // namespace bcgen

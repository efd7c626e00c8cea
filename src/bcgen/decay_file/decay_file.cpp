#include "bcgen/decay_file/decay_file.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "bcgen/decay_file/chain_builder.hpp"
#include "bcgen/decay_file/chain_notices.hpp"
#include "bcgen/decay_file/chain_slips.hpp"
#include "bcgen/decay_file/chain_start.hpp"
#include "bcgen/decay_file/for_evtgen/input.hpp"

namespace bcgen {
namespace decay_file {
namespace {

DecayFile chains_of(std::string_view text, const std::string& file, const DecayFileUse& use) {
  DecayFile chains;
  std::vector<Statement> statements = statements_of(text, file, chains.notices);
  const Names names(statements);
  std::erase_if(statements, [&](const Statement& one) { return names.is_foreign(one); });
  const Blocks blocks = blocks_of(statements, names, chains.notices);
  const ParticleChanges changes = changes_of(statements, names, text, file);
  refuse_stand_ins(blocks, names, changes, use);
  ChainBuilder builder(names, blocks, changes, use, chains);
  for (const int code : use.ground_states) {
    chains.starts.push_back(builder.add(start_of(code, blocks, names, use, file).name));
  }
  add_slip_warnings(chains, statements, blocks, names, use);
  add_chain_notices(chains, blocks, names, use, file);
  return chains;
}

}  // namespace
}  // namespace decay_file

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

DecayFile parse_decay_file(std::string_view text, const std::string& name,
                           const DecayFileUse& use) {
  require_particle_table(name);
  return decay_file::chains_of(text, name, use);
}

}  // namespace bcgen

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "bcgen/decay_file/chain_steps.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::decay_file {
namespace {

constexpr int tau_code = 15, proton = 2212, neutron = 2112;

/// Whether a program after bcgen decays it, and would need its spin for that.
bool spin_matters(const ParticleData& particle) {
  const int code = std::abs(particle.code);
  return particle.twice_spin > 0 &&
         (code == tau_code || (code > 100 && code != proton && code != neutron));
}

void notice_products(const FileChannel& channel, DecayFile& chains) {
  for (const std::size_t place : channel.products) {
    const FileParticle& product = chains.particles[place];
    const int code = std::abs(product.data.code);
    const ParticleData* const positive = find_particle(code);
    const std::string_view name = (positive != nullptr ? *positive : product.data).name;
    if (product.channels.empty() && !product.decays_by_main_table && positive != nullptr &&
        channel.model != phase_space_model && spin_matters(product.data)) {
      chains.notices.emplace_back(fmt::format(
          "{}: the file does not decay {}, so Pythia or EvtGen will, and its polarisation is lost. "
          "Give it a Decay block to keep it.",
          channel.place, name));
    }
  }
}

bool is_unused(const Block& block, int code, const DecayFile& chains) {
  const auto is_reached = [&](const FileParticle& one) { return one.name == block.name.text; };
  // A run of one charge leaves the blocks of the other unused.
  const auto is_mirror = [&](const FileParticle& one) {
    return one.data.code == -code && !one.channels.empty();
  };
  return !block.conjugated && std::ranges::none_of(chains.particles, is_reached) &&
         std::ranges::none_of(chains.particles, is_mirror);
}

void notice_unused_blocks(const Blocks& blocks, const Names& names, const DecayFileUse& use,
                          const std::string& file, DecayFile& chains) {
  constexpr std::size_t most_named = 8;
  std::vector<std::string> unused;
  std::vector<Notice> notices;
  for (const auto& [name, block] : blocks) {
    const int code = names.at(block.name).code;
    if (!is_unused(block, code, chains)) continue;
    unused.push_back(excerpt(name));
    notices.emplace_back(fmt::format(
        "{}: the block of {} is not used, since {}.", block.name.place(), unused.back(),
        is_excited_state(code, use)
            ? "bcgen decays the excited states by itself, with their spin and the card's masses"
            : "no decay in the chain gives that name"));
  }
  if (unused.size() > most_named) {
    unused.resize(most_named);
    notices = {
        fmt::format("{}: {} blocks are not used, since no decay in the chain gives their "
                    "names. Among them are {}.",
                    file, notices.size(), joined(unused))};
  }
  chains.notices.insert(chains.notices.end(), notices.begin(), notices.end());
}

}  // namespace

void add_chain_notices(DecayFile& chains, const Blocks& blocks, const Names& names,
                       const DecayFileUse& use, const std::string& file) {
  for (const FileParticle& particle : chains.particles) {
    for (const FileChannel& channel : particle.channels) notice_products(channel, chains);
  }
  notice_unused_blocks(blocks, names, use, file, chains);
  for (const std::string& model : use.as_phase_space) {
    const auto is_it = [&](const std::string& used) {
      return lower_case(used) == lower_case(model);
    };
    chains.notices.emplace_back(
        std::ranges::any_of(chains.replaced, is_it)
            ? fmt::format("{}: phase space takes the place of {}, as decay.as_phase_space asks.",
                          file, excerpt(model))
            : fmt::format("decay.as_phase_space: {} has no effect, since no decay in {} uses it.",
                          excerpt(model), file));
  }
  std::set<std::string> seen;
  std::erase_if(chains.notices, [&](const Notice& one) { return !seen.insert(one.text).second; });
}

}  // namespace bcgen::decay_file

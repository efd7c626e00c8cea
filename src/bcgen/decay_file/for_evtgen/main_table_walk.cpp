#include <cstdlib>
#include <set>

#include "bcgen/decay_file/for_evtgen/preparation.hpp"
#include "bcgen/event.hpp"
#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen::decay_file {
namespace {

struct MainTableWalk {
  const Names& names;
  const Blocks &blocks, &main_blocks;
  ChainBuilder& builder;
  DecayFile& chains;
  EvtGenInput& input;
  std::set<std::string> seen;
  Words waiting;
  std::set<int> codes;

  void walk() {
    for (std::size_t followed = 0; followed < chains.particles.size() || !waiting.empty();) {
      if (followed < chains.particles.size()) {
        enqueue({chains.particles[followed++].name});
        continue;
      }
      const Word name = std::move(waiting.back());
      waiting.pop_back();
      follow(name);
    }
    chains.codes.assign(codes.begin(), codes.end());
  }

  void enqueue(const Word& name) {
    if (seen.insert(name.text).second) waiting.push_back(name);
  }

  /// For a product that no line of the user's file names.
  void enqueue_unlisted(const ParticleData& parent, const Word& product, bool by_main_table) {
    enqueue(product);
    if (blocks.contains(product.text)) chains.blocks_of_unlisted_products.insert(product.text);
    if (!by_main_table || parent.lifetime > longest_prompt_lifetime) return;
    chains.main_products.emplace_back(std::abs(parent.code), std::abs(names.at(product).code));
  }

  void follow(const Word& name) {
    const ParticleData& particle = names.at(name);
    if (is_parton(std::abs(particle.code))) return;
    codes.insert(std::abs(particle.code));
    const bool is_users = blocks.contains(name.text);
    const auto block = (is_users ? blocks : main_blocks).find(name.text);
    if (!is_users && block == main_blocks.end()) return;
    if (is_users) {
      builder.add(block->second.name);
    } else {
      input.main_blocks[name.text] = block->second.name.place();
    }
    bool has_open_channel = false;
    for (const WrittenChannel& channel : block->second.channels) {
      if (channel.fraction == 0) continue;
      has_open_channel = has_open_channel || makes_own_products(channel);
      if (is_users || !channel.fault.empty()) continue;
      for (const Word& product : block->second.products_of(channel, names)) {
        enqueue_unlisted(particle, product, true);
      }
    }
    if (has_open_channel) {
      input.needs_externals = true;
      for (const ParticleData& lighter : names.table()) {
        if (lighter.mass >= particle.mass || !lighter.in_pythia) continue;
        enqueue_unlisted(particle, {std::string(lighter.name)}, !is_users);
      }
    }
    if (mixes(particle.code)) enqueue(names.conjugate_of(block->second.name));
    // Pythia takes the channels of both from the one with the positive code.
    const std::optional<Word> conjugate = names.find_conjugate(name);
    if (has_open_channel && conjugate) enqueue(*conjugate);
  }
};

}  // namespace

void follow_main_table(const Names& names, const Blocks& blocks, const Blocks& main_blocks,
                       ChainBuilder& builder, DecayFile& chains, EvtGenInput& input) {
  MainTableWalk{names, blocks, main_blocks, builder, chains, input}.walk();
}

}  // namespace bcgen::decay_file

#include "bcgen/decay_file/for_evtgen/main_table_walk.hpp"

#include <algorithm>
#include <cstdlib>

#include "bcgen/event.hpp"
#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen::decay_file {

void MainTableWalk::walk() {
  for (std::size_t followed = 0; followed < chains_.particles.size() || !waiting_.empty();) {
    if (followed < chains_.particles.size()) {
      reach({chains_.particles[followed++].name});
      continue;
    }
    const Word name = std::move(waiting_.back());
    waiting_.pop_back();
    follow(name);
  }
  chains_.codes.assign(codes_.begin(), codes_.end());
}

void MainTableWalk::reach(const Word& name) {
  if (reached_.insert(name.text).second) waiting_.push_back(name);
}

void MainTableWalk::reach_unlisted(const ParticleData& parent, const Word& product,
                                   bool by_main_table) {
  reach(product);
  if (blocks_.contains(product.text)) chains_.blocks_of_unlisted_products.insert(product.text);
  if (!by_main_table || parent.lifetime > longest_prompt_lifetime) return;
  chains_.main_products.emplace_back(std::abs(parent.code), std::abs(names_.at(product).code));
}

void MainTableWalk::follow(const Word& name) {
  const ParticleData& particle = names_.at(name);
  if (is_parton(std::abs(particle.code))) return;
  codes_.insert(std::abs(particle.code));
  const bool is_users = blocks_.contains(name.text);
  const auto block = (is_users ? blocks_ : main_blocks_).find(name.text);
  if (!is_users && block == main_blocks_.end()) return;
  if (is_users) {
    builder_.add(block->second.name);
  } else {
    input_.main_blocks[name.text] = block->second.name.place();
  }
  bool has_open_channel = false;
  for (const WrittenChannel& channel : block->second.channels) {
    if (channel.fraction == 0) continue;
    has_open_channel = has_open_channel || makes_own_products(channel);
    if (is_users || !channel.fault.empty()) continue;
    for (const Word& product : block->second.products_of(channel, names_)) {
      reach_unlisted(particle, product, true);
    }
  }
  if (has_open_channel) {
    input_.needs_externals = true;
    for (const ParticleData& lighter : names_.table()) {
      if (lighter.mass >= particle.mass || !lighter.in_pythia) continue;
      reach_unlisted(particle, {std::string(lighter.name)}, !is_users);
    }
  }
  if (mixes(particle.code)) reach(names_.conjugate_of(block->second.name));
  // Pythia takes the channels of both from the one with the positive code.
  const std::optional<Word> conjugate = names_.find_conjugate(name);
  if (has_open_channel && conjugate) reach(*conjugate);
}

}  // namespace bcgen::decay_file

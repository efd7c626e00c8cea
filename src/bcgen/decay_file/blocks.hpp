#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "bcgen/decay_file/names.hpp"

namespace bcgen::decay_file {

/// A channel as the file has it, with Define and ModelAlias filled in.
struct WrittenChannel {
  double fraction;
  Words products;  ///< none if the model makes its own
  Word model;
  Words arguments;
  bool photos;
  std::string fault;  ///< why the line is refused if the chain reaches it; else empty
};

/// The decays of one name.
struct Block {
  Word name;  ///< with the line of its Decay, CDecay or CopyDecay
  std::vector<WrittenChannel> channels;
  bool conjugated = false;  ///< every product stands for its antiparticle
  std::string fault;        ///< as in a channel

  Words products_of(const WrittenChannel& channel, const Names& names) const;
};

using Blocks = std::map<std::string, Block>;

/// What EvtGen has read before a user's file.
struct MainTable {
  std::span<const Statement> statements;
  const Blocks* blocks = nullptr;
};

/// Follows Decay, CDecay, CopyDecay and RemoveDecay. A later block replaces an earlier one, with a
/// notice. A fault, such as a channel that does not conserve charge or baryon number, is only
/// noted, since most blocks of a whole table lie outside the chain.
Blocks blocks_of(std::span<const Statement> statements, const Names& names,
                 std::vector<Notice>& notices, const MainTable& main_table = {});

/// Whether the model chooses what comes of the decay, as TAUOLA and Pythia do.
bool makes_own_products(const WrittenChannel& channel);

/// Refuses an `argument` of this model that is a particle, and so belongs to the next line.
void require_no_particle(const Word& argument, const Word& model, const Names& names);

/// "B_c+ -> J/psi pi+"
std::string decay_in_words(const Word& parent, const Words& products);

}  // namespace bcgen::decay_file

#pragma once

#include <set>
#include <string>

#include "bcgen/decay_file/chain_builder.hpp"
#include "bcgen/decay_file/for_evtgen/input.hpp"

namespace bcgen::decay_file {

/// Follows the chain on through the main table, which may lead back to the user's blocks. It adds
/// those to the `chains`, and notes in the `input` what a tree can hold.
class MainTableWalk {
 public:
  MainTableWalk(const Names& names, const Blocks& blocks, const Blocks& main_blocks,
                ChainBuilder& builder, DecayFile& chains, EvtGenInput& input)
      : names_(names),
        blocks_(blocks),
        main_blocks_(main_blocks),
        builder_(builder),
        chains_(chains),
        input_(input) {}

  void walk();

 private:
  void reach(const Word& name);
  void follow(const Word& name);
  /// For a product that no line of the user's file names.
  void reach_unlisted(const ParticleData& parent, const Word& product, bool by_main_table);

  const Names& names_;
  const Blocks &blocks_, &main_blocks_;
  ChainBuilder& builder_;
  DecayFile& chains_;
  EvtGenInput& input_;
  std::set<std::string> reached_;
  Words waiting_;
  std::set<int> codes_;
};

}  // namespace bcgen::decay_file

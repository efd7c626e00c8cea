#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bcgen/decay/evtgen/evtgen_decay.hpp"

namespace bcgen {

/// How often one tree serves. A pilot that only learns where decays pass may turn it and use it
/// again, a fixed number of times. So may one whose errors allow for that. Nothing that makes
/// events or measures their cross section may.
enum class TreeUse { once = 1, often = 8 };

/// EvtGen's decays for one thread. They depend on nothing but its random numbers.
class EvtGenStream {
 public:
  EvtGenStream(const EvtGenDecay& evtgen, RandomStream& random, TreeUse use);

  /// Decays the tree's ground state, which is unpolarised. A tree without one stays as it is.
  void decay(DecayTree& tree);

 private:
  /// The trees of one ground state.
  struct Supply {
    EvtGenDecay::Start start;
    RestFrameTree tree;  ///< the one in use
    int uses_left = 0;
    std::string waiting;   ///< the trees after it
    std::size_t read = 0;  ///< so many bytes of them have been taken
  };

  void take_next_tree(Supply& supply);
  void ask_for_trees(Supply& supply);

  const EvtGenDecay& evtgen_;
  RandomStream& random_;
  TreeUse use_;
  std::vector<Supply> supplies_;
  std::optional<HelperLine> fork_;  ///< that draws for nobody else
  std::size_t drawn_by_fork_ = 0;
};

}  // namespace bcgen

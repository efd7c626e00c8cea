#include "bcgen/decay/evtgen/evtgen_decay.hpp"

#include <algorithm>

namespace bcgen {
namespace {

class EvtGenStream : public GroundStateDecay::Stream {
 public:
  EvtGenStream(const EvtGenDecay& evtgen, RandomStream& random, TreeUse use)
      : evtgen_(evtgen), random_(random), use_(use) {
    for (const EvtGenDecay::Start& start : evtgen.starts()) {
      supplies_.push_back({start, RestFrameTree(evtgen.entries())});
    }
  }

  bool decay(DecayTree& tree, const ProductTest* /*test*/) override {
    for (std::size_t place = DecayTree::root; place < tree.size(); ++place) {
      for (Supply& supply : supplies_) {
        if (tree[place].code != supply.start.code) continue;
        const bool is_fresh = supply.uses_left == 0;
        if (is_fresh) take_next_tree(supply);
        --supply.uses_left;
        supply.tree.graft(tree, place, is_fresh ? no_rotation : random_rotation(random_));
        return true;
      }
    }
    return true;
  }

 private:
  /// The trees of one ground state.
  struct Supply {
    EvtGenDecay::Start start;
    RestFrameTree tree;  ///< the one in use
    int uses_left = 0;
    std::string waiting;   ///< the trees after it
    std::size_t read = 0;  ///< so many bytes of them have been taken
  };

  void take_next_tree(Supply& supply) {
    do {
      if (supply.read == supply.waiting.size()) ask_for_trees(supply);
      std::string_view rest = std::string_view(supply.waiting).substr(supply.read);
      supply.tree.take_from(rest);
      supply.read = supply.waiting.size() - rest.size();
    } while (!evtgen_.admits(supply.tree));
    supply.uses_left = static_cast<int>(use_);
  }

  void ask_for_trees(Supply& supply) {
    // What EvtGen leaks goes with its fork.
    constexpr std::size_t most_from_fork = 50'000;
    evtgen_protocol::Request request{{}, supply.start.mass, supply.start.entry};
    if (!fork_ || drawn_by_fork_ >= most_from_fork) {
      fork_ = evtgen_.fork();
      drawn_by_fork_ = 0;
      request.seed = {random_.bits(), random_.bits() | 1};
    }
    // Few enough that little is left over, and enough that asking takes no time.
    request.count = std::clamp<std::size_t>(drawn_by_fork_ / 32, 8, 32);
    supply.waiting = evtgen_.draw(*fork_, request);
    supply.read = 0;
    drawn_by_fork_ += request.count;
  }

  const EvtGenDecay& evtgen_;
  RandomStream& random_;
  TreeUse use_;
  std::vector<Supply> supplies_;
  std::optional<HelperLine> fork_;  ///< that draws for nobody else
  std::size_t drawn_by_fork_ = 0;
};

}  // namespace

std::unique_ptr<EvtGenDecay::Stream> EvtGenDecay::stream(RandomStream& random, TreeUse use) const {
  return std::make_unique<EvtGenStream>(*this, random, use);
}

}  // namespace bcgen

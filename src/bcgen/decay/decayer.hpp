#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "bcgen/decay/cascade.hpp"
#include "bcgen/decay/forced_decay.hpp"
#include "bcgen/decay/product_selection.hpp"

namespace bcgen {

/// All that the card's [decay] does to an event. Immutable, so threads can share it.
struct Decays {
  Cascade cascade;
  std::optional<ForcedDecay> forced;
  std::vector<ProductCut> cuts;
};

/// Draws decay trees. It holds its working space, so each thread needs its own.
class Decayer {
 public:
  Decayer(const Decays& decays, RandomStream& random);

  /// The cascade and the file's chain for the event's undecayed hadron, whatever the cuts. It
  /// depends on the hadron's state and spin, and not on its momentum, and lasts until the next
  /// call.
  const DecayTree& draw(const Event& hard);

  /// Draws `tries` trees, and says how many pass the cuts at the hadron's momentum in this event.
  /// The first that does, which is as random as any, is attached to it.
  std::size_t count_passing(Event& event, std::size_t tries);

 private:
  /// False if a product failed one of the cuts; the tree is then left unfinished.
  bool draw_unless_failing(const Event& hard, std::span<const ProductCut> cuts,
                           const Frame& hadron);

  const Decays& decays_;
  DecayChain cascade_;
  DecayChain forced_;
  DecayTree tree_;
};

}  // namespace bcgen

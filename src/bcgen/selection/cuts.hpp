#pragma once

#include <span>
#include <vector>

#include "bcgen/decay/decay_tree.hpp"
#include "bcgen/decay/product_selection.hpp"

namespace bcgen {

/// Applies the card's cuts to one decay, wherever its hadron moves. Each thread needs its own.
class DecayCuts {
 public:
  explicit DecayCuts(std::span<const ProductCut> cuts);

  /// Takes this decay in hand. False if it fails however the hadron moves, as for a cut on a mass.
  bool take(const DecayTree& tree);
  /// Refers the decay to other axes.
  void turn_to(const Frame& axes);

  /// Whether it passes if the hadron has this rest frame.
  bool pass(const Frame& hadron) const;
  /// Whether it would, if each limit of each particle could choose its own among these frames.
  bool pass_apart(std::span<const Frame> hadrons) const;

  /// Rules out a decay, while it is drawn, by the first product that makes it fail in one frame.
  class EarlyTest : public ProductTest {
   public:
    EarlyTest(const DecayCuts& cuts, const Frame& hadron) : cuts_(cuts), hadron_(hadron) {}
    bool rules_out(const DecayTree& tree, const DecayTree::Node& product) const override;

   private:
    const DecayCuts& cuts_;
    const Frame& hadron_;
  };

 private:
  /// A particle, or a sum of them, in the hadron's rest frame.
  struct Track {
    Momentum momentum;
    double mass;
    Range momentum_squared;  ///< that it may have in the laboratory; empty if it cannot pass
  };

  /// One cut, in a form that needs no logarithm, and the tracks that it is on.
  struct Group {
    explicit Group(const ProductCut& of_card);

    Track track_of(const Momentum& momentum, double mass, double lifetime) const;
    /// One bit for each limit that the track misses.
    unsigned misses(const Track& track, const Frame& hadron) const;
    bool passes(const Frame& hadron) const;

    const ProductCut* cut;
    Range pt_squared, sinh_eta, sinh_rapidity;
    std::vector<Track> tracks;
    std::ptrdiff_t needed = 0;  ///< so many of them must pass
  };

  std::vector<Group> groups_;
};

}  // namespace bcgen

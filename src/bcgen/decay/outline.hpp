#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "bcgen/decay/species.hpp"

namespace bcgen {

/// The channels and masses of one whole decay, which do not depend on spin and so come first.
/// Each channel is taken by its share. Masses are then drawn from the last products upwards, and
/// again until they fit, so a line shape does not change the shares.
class Outline {
 public:
  struct Step {
    const Species* species;
    double mass;
    const Channel* channel = nullptr;  ///< null if the chain ends here
    std::size_t first_product = 0;     ///< the products are the steps from here on
    double least_mass = 0;             ///< that its channel and theirs leave it

    std::size_t product_count() const { return channel == nullptr ? 0 : channel->products.size(); }
  };

  Outline(std::span<const Species> species, RandomStream& random)
      : species_(species), random_(random) {}

  void draw(const Species& top, double mass);

  const Step& top() const { return steps_.front(); }
  std::span<const Step> products(const Step& step) const {
    return std::span(steps_).subspan(step.first_product, step.product_count());
  }

 private:
  void choose_channel(std::size_t step);
  /// For a step of fixed mass, and all the resonances that hang on it.
  void draw_resonances(std::size_t step);
  void choose_open_channels(std::size_t step);
  /// For resonances that have so little room that they seldom fit.
  void relax_masses(const Step& parent);
  /// Gives the least mass that the products of this step need.
  double choose_resonance_channels(std::size_t step);
  /// False if the products' masses came to more than `ceiling`.
  bool draw_product_masses(const Step& parent, double ceiling);
  bool draw_mass(Step& resonance, const Step& parent, double ceiling);
  std::span<Step> products_of(const Step& step);

  std::span<const Species> species_;
  RandomStream& random_;
  std::vector<Step> steps_;
  std::vector<Step> fitting_;  ///< the last masses that did fit, while they relax
  /// After very many failures, every channel has the same chance, and each resonance takes only
  /// the room that its sisters left.
  bool near_threshold_ = false;
};

}  // namespace bcgen

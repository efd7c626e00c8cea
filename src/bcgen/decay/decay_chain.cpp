#include "bcgen/decay/decay_chain.hpp"

#include <algorithm>
#include <cmath>

namespace bcgen {

void DecayChain::decay(DecayTree& tree, std::size_t place, const Species& species,
                       const SpinMatrix& spin) {
  if (species.channels.empty()) return;
  const DecayTree::Node& particle = tree[place];
  const Frame frame = Frame::at_rest_of(particle.momentum, particle.mass);
  tree_ = &tree;
  conjugated_ = particle.code != species.code;
  outline_.draw(species, particle.mass);
  descend({outline_.top(), place, frame, spin, 0, false});
}

double DecayChain::draw_lifetime(const Species& species) {
  return species.lifetime > 0 ? -species.lifetime * std::log(random_.uniform()) : 0;
}

// NOLINTNEXTLINE(misc-no-recursion)
SpinVector DecayChain::descend(const Parent& parent) {
  const std::span<const Outline::Step> products = outline_.products(parent.step);
  DecayTrial& trial =
      parent.depth < trials_.size() ? trials_[parent.depth] : trials_.emplace_back();
  trial.parent_mass = parent.step.mass;
  trial.masses.clear();
  for (const Outline::Step& product : products) trial.masses.push_back(product.mass);
  const bool needs_amplitudes =
      parent.is_correlated || std::ranges::any_of(products, [](const Outline::Step& product) {
        return product.channel != nullptr && product.species->spin_states > 1;
      });
  try {
    parent.step.channel->model->decay(trial, parent.spin, needs_amplitudes, random_);
  } catch (const NothingAccepted&) {
    parent.step.channel->refuse();
  }

  const std::size_t first_place = tree_->size();
  append_products(parent, trial);
  if (given_up_) return {};

  const auto decays = [](const Outline::Step& product) { return product.channel != nullptr; };
  auto waiting = std::ranges::count_if(products, decays);
  for (std::size_t i = 0; i < products.size(); ++i) {
    if (!decays(products[i])) continue;
    const bool polarised = needs_amplitudes && trial.amplitudes.states_of(i) > 1;
    const bool is_correlated = (--waiting > 0 || parent.is_correlated) && polarised;
    const SpinMatrix spin = polarised ? trial.amplitudes.density_of(i, parent.spin)
                                      : SpinMatrix::unpolarised(products[i].species->spin_states);
    const Frame frame =
        parent.frame.carry(Frame::at_rest_of(trial.momenta[i], trial.masses[i], trial.spin_axes));
    const SpinVector of_decay =
        descend({products[i], first_place + i, frame, spin, parent.depth + 1, is_correlated});
    if (given_up_) return {};
    if (is_correlated) trial.amplitudes.settle(i, of_decay);
  }
  if (!parent.is_correlated) return {};
  measure_the_rest(parent, trial.amplitudes);
  return trial.amplitudes.of_parent();
}

void DecayChain::append_products(const Parent& parent, const DecayTrial& trial) {
  const std::span<const Outline::Step> products = outline_.products(parent.step);
  for (std::size_t i = 0; i < products.size(); ++i) {
    const Species& species = *products[i].species;
    DecayTree::Node product{.code = conjugated_ ? species.conjugate_code : species.code,
                            .mass = trial.masses[i],
                            .momentum = parent.frame.carry(trial.momenta[i]),
                            .mother = parent.place,
                            .is_final = products[i].channel == nullptr};
    given_up_ = test_ != nullptr && test_->rules_out(*tree_, product);
    if (given_up_) return;
    product.lifetime = draw_lifetime(species);
    tree_->add(product);
  }
}

void DecayChain::measure_the_rest(const Parent& parent, SpinAmplitudes& amplitudes) {
  for (std::size_t i = 0; i < parent.step.product_count(); ++i) {
    if (amplitudes.states_of(i) == 1) continue;
    const SpinMatrix spin = amplitudes.density_of(i, parent.spin);
    SpinVector found{};
    found[random_.choose(spin.size, [&](std::size_t m) { return spin.rows[m][m].real(); })] = 1;
    amplitudes.settle(i, found);
  }
}

}  // namespace bcgen

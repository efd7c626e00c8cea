#include "bcgen/decay/cascade.hpp"

#include <algorithm>

#include "bcgen/decay/pion_pair.hpp"
#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen {
namespace {

std::size_t place_of_code(std::span<const Species> species, int code) {
  return std::ranges::find(species, code, &Species::code) - species.begin();
}

Channel channel_of(const State& parent, const Decay& decay, std::span<const Species> species) {
  const State& daughter = decay.daughter;
  Channel channel{decay.share, {place_of_code(species, daughter.info.pdg_code)}};
  for (const int code : decay.emitted) channel.products.push_back(place_of_code(species, code));
  if (decay.emitted.front() == photon_code) {
    channel.model =
        std::make_shared<TwoBodyDecay>(photon_emission(parent.info.term, daughter.info.term));
  } else {
    const PionPairEmission::Masses masses{parent.mass, daughter.mass,
                                          species[channel.products.back()].mass};
    channel.model = std::make_shared<PionPairEmission>(2 * parent.info.term.total + 1, masses);
  }
  return channel;
}

}  // namespace

// The meson flies along z, so its spin has the component `meson` and the photon's -`photon`.
TwoBodyDecay photon_emission(const Term& parent, const Term& daughter) {
  const TwoBodyDecay::Spins spins{1.0 * parent.total, 1.0 * daughter.total, 1};
  return {spins, [&](double meson, double photon) -> Complex {
            if (photon == 0) return 0;
            if (parent.orbit == daughter.orbit) return 1;
            // The photon takes the orbit's place, or leaves an orbit opposite to its own spin. The
            // pair's spin is that of the S-wave, and stays.
            return parent.orbit == 1
                       ? clebsch_gordan(1, -photon, spins.first, meson, spins.parent)
                       : clebsch_gordan(1, photon, spins.parent, meson - photon, spins.first);
          }};
}

Cascade::Cascade(std::span<const CascadeLevel> levels, std::span<const State> produced) {
  for (const CascadeLevel& level : levels) {
    const StateInfo& info = level.state.info;
    const std::size_t spin_states = 2 * info.term.total + 1;
    species_.push_back(
        {info.pdg_code, -info.pdg_code, spin_states, level.state.mass, info.lifetime});
  }
  species_.push_back({photon_code, photon_code, 3, 0});
  species_.push_back({neutral_pion_code, neutral_pion_code, 1, neutral_pion_mass});
  species_.push_back({charged_pion_code, -charged_pion_code, 1, charged_pion_mass});
  species_.push_back({-charged_pion_code, charged_pion_code, 1, charged_pion_mass});

  for (std::size_t i = 0; i < levels.size(); ++i) {
    if (levels[i].state.info.term.colour != ColourCharge::singlet) continue;
    for (const Decay& decay : levels[i].decays) {
      species_[i].channels.push_back(channel_of(levels[i].state, decay, species_));
    }
  }
  for (const State& state : produced) {
    species_of_state_.push_back(place_of_code(species_, state.info.pdg_code));
  }
}

void Cascade::decay(const Event& hard, DecayTree& tree, DecayChain& chain) const {
  const std::size_t place = species_of_state_[hard.state];
  if (place == species_.size() || species_[place].channels.empty()) return;
  chain.decay(tree, DecayTree::root, species_[place], from_cartesian(hard.spin));
}

}  // namespace bcgen

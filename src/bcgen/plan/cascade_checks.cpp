#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bcgen/plan/checks.hpp"
#include "bcgen/spectrum/transitions.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

/// "3P0 (6.3 GeV) is too light to decay to 3S1 (6.339 GeV) and a photon"
std::string closed_channel(const State& parent, const Transition& way) {
  constexpr std::array emissions{"a photon", "two pions", "a gluon"};
  return fmt::format("{} ({:g} GeV) is too light to decay to {} ({:g} GeV) and {}",
                     parent.info.name, parent.mass, way.daughter.info.name, way.daughter.mass,
                     emissions.at(static_cast<std::size_t>(way.emission)));
}

/// Of the two masses, one that the card sets.
std::string given_mass_key(const State& parent, const Transition& way, const GivenKeys& given) {
  const std::string key = key_of_state(parent.info.name, "mass");
  return given.find(key) != nullptr ? key : key_of_state(way.daughter.info.name, "mass");
}

void check_shares(const State& parent, const std::vector<Transition>& ways) {
  if (parent.shares.empty()) return;
  std::vector<std::string> daughters;
  double total = 0;
  for (const Transition& way : ways) {
    daughters.emplace_back(way.daughter.info.name);
    total += way.share;
  }
  std::string key;
  for (const auto& [daughter, share] : parent.shares) {
    key = key_of_state(parent.info.name, "shares." + daughter);
    const std::size_t place = std::ranges::find(daughters, daughter) - daughters.begin();
    if (ways.empty()) throw InputError(key, "the cascade ends at this state. Remove its shares.");
    if (place == ways.size()) {
      throw InputError(key, fmt::format("{} does not decay to {} in this run. Choose among {}.",
                                        parent.info.name, daughter, joined(daughters, ", ")));
    }
    if (share > 0 && !ways[place].open) {
      throw InputError(
          key, closed_channel(parent, ways[place]) + ". Remove the share, or change the masses.");
    }
  }
  if (std::abs(total - 1) <= 1e-6) return;
  throw InputError(
      key, fmt::format("the shares of {} add up to {:g}. Make them add up to 1, or leave one "
                       "out to give it the rest.",
                       parent.info.name, total));
}

void check_closed_channels(const State& parent, const std::vector<Transition>& ways, bool cascade,
                           const GivenKeys& given, Progress& progress) {
  const bool stuck = std::ranges::none_of(ways, &Transition::open);
  for (const Transition& way : ways) {
    if (way.open) continue;
    const std::string key = given_mass_key(parent, way, given), cause = closed_channel(parent, way);
    if (!stuck) {
      progress.notice(key, cause + ", so its other channels take that share.");
    } else if (cascade && parent.info.term.colour == ColourCharge::singlet) {
      throw InputError(key,
                       cause +
                           ", and has no open channel, so decay.cascade cannot reach the ground "
                           "state. Raise its mass, or lower those of the states below it.");
    } else if (way.share > 0) {
      progress.notice(key, cause + ". In pythia8.cmnd the product is made light enough.");
    }
  }
}

}  // namespace

void check_cascade(const Setup& setup, MesonMass meson_mass, const GivenKeys& given,
                   Progress& progress) {
  const std::vector<State> reachable = reachable_spectrum(setup.spectrum, setup.process.states);
  for (const State& state : setup.spectrum) {
    check_shares(state, transitions_of(state, reachable));
  }

  const bool cascade = setup.decay.cascade;
  for (const CascadeLevel& level : setup.levels) {
    if (!level.from_hard_process) continue;
    const std::vector<Transition> ways = transitions_of(level.state, reachable);
    if (meson_mass == MesonMass::physical) {
      check_closed_channels(level.state, ways, cascade, given, progress);
    } else if (cascade && !ways.empty() && std::ranges::none_of(ways, &Transition::open)) {
      throw InputError(
          "model.meson_mass",
          fmt::format("with \"constituent\", {}, so decay.cascade cannot reach the ground "
                      "state. Set model.meson_mass = \"physical\".",
                      closed_channel(level.state, ways.front())));
    }
  }

  if (cascade && setup.process.makes_octets()) {
    progress.notice("decay.cascade",
                    "the colour octets stay undecayed in the events, since their gluon takes "
                    "part in hadronisation. Pythia decays them by pythia8.cmnd, without spin.");
  }
}

}  // namespace bcgen::card

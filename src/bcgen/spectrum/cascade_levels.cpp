#include "bcgen/spectrum/cascade_levels.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <tuple>

#include "bcgen/spectrum/particle_codes.hpp"
#include "bcgen/spectrum/transitions.hpp"

namespace bcgen {
namespace {

/// Octets, then the singlets from the most excited down.
std::vector<State> parents_first(std::vector<State> spectrum) {
  std::ranges::sort(spectrum, std::greater{}, [](const State& state) {
    const Term& term = state.info.term;
    return std::tuple(term.colour, 2 * term.radial + term.orbit, state.info.lifetime == 0,
                      -state.info.pdg_code);
  });
  return spectrum;
}

std::vector<Decay> decays_of(const State& parent, std::span<const State> reachable) {
  std::vector<Decay> decays;
  for (const auto& [daughter, emission, open, share] : transitions_of(parent, reachable)) {
    if (share == 0) continue;
    if (emission != Emission::pions) {
      decays.push_back(
          {share, daughter, {emission == Emission::photon ? photon_code : gluon_code}});
      continue;
    }
    // Isospin makes two thirds of the pairs charged.
    decays.push_back({share * 2 / 3, daughter, {charged_pion_code, -charged_pion_code}});
    decays.push_back({share / 3, daughter, {neutral_pion_code, neutral_pion_code}});
  }
  return decays;
}

double emitted_mass(const Decay& decay) {
  if (decay.emitted.size() == 1) return 0;
  return 2 * (decay.emitted.front() == neutral_pion_code ? neutral_pion_mass : charged_pion_mass);
}

}  // namespace

std::vector<CascadeLevel> cascade_of(const Spectrum& spectrum, std::span<const State> produced) {
  const std::vector<State> reachable = reachable_spectrum(spectrum, produced);
  // For each code that occurs, the greatest mass that all its parents can give it.
  std::map<int, double> ceilings;
  for (const State& state : produced) ceilings[state.info.pdg_code] = state.mass;

  std::vector<CascadeLevel> levels;
  for (const State& state : parents_first(reachable)) {
    const auto ceiling = ceilings.find(state.info.pdg_code);
    if (ceiling == ceilings.end()) continue;
    const double mass = std::min(state.mass, ceiling->second);
    levels.push_back({state, mass, decays_of(state, reachable)});
    for (const Decay& decay : levels.back().decays) {
      const double room = mass - emitted_mass(decay) - least_release;
      double& product = ceilings.try_emplace(decay.daughter.info.pdg_code, room).first->second;
      product = std::min(product, room);
    }
  }

  // Now and then hadronisation makes a Bc* of its own, which must lie above the ground state too.
  const State& vector = *std::ranges::find(reachable, Term{1, 1, 0, 1},
                                           [](const State& state) { return state.info.term; });
  if (!levels.empty() && !ceilings.contains(vector.info.pdg_code)) {
    const double mass = std::max(vector.mass, levels.back().table_mass + least_release);
    levels.insert(levels.end() - 1, {vector, mass, decays_of(vector, reachable), false});
  }
  return levels;
}

}  // namespace bcgen

#include "bcgen/shower/cascade.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <string_view>

#include "bcgen/model/particle_codes.hpp"

namespace bcgen {
namespace {

constexpr int photon = 22;
constexpr int neutral_pion = 111;
constexpr int charged_pion = 211;
constexpr int ground_state = 541;
constexpr int vector_state = 543;

constexpr double neutral_pion_mass = 0.13498;
constexpr double charged_pion_mass = 0.13957;

// Pythia wants 0.5 MeV between a parent and the sum of its products (ParticleDecays:mSafety).
constexpr double least_release = 0.001;

constexpr std::array<std::string_view, known_states.size()> parents_first{
    "1S0_8", "3S1_8", "2_1S0", "2_3S1", "1P1", "3P0", "3P1", "3P2", "3S1", "1S0"};

double mass_of(const std::vector<int>& emitted) {
  double mass = 0;
  for (const int code : emitted) {
    if (code == neutral_pion) mass += neutral_pion_mass;
    if (code == charged_pion || code == -charged_pion) mass += charged_pion_mass;
  }
  return mass;
}

// 2S -> 1S pi pi keeps the spin, and isospin makes two thirds of the pairs charged. Masses that
// leave no room for the pions leave the magnetic transition, which flips the spin.
std::vector<Decay> radial_decays(const State& state, const Model& model) {
  const bool vector = state.info.wave == Wave::s3_1;
  const State partner = resolve_state(model, vector ? "3S1" : "1S0");
  if (state.mass < partner.mass + 2 * charged_pion_mass + least_release) {
    return {{1, vector ? ground_state : vector_state, {photon}}};
  }
  return {{2.0 / 3, partner.info.pdg_code, {charged_pion, -charged_pion}},
          {1.0 / 3, partner.info.pdg_code, {neutral_pion, neutral_pion}}};
}

// Electric dipole transitions keep the spin; an octet sheds its colour by one, to the P-wave state
// of which it is a component, with weights 2J + 1.
std::vector<Decay> decays_of(const State& state, const Model& model) {
  if (state.info.radial_excitation) return radial_decays(state, model);
  switch (state.info.wave) {
    case Wave::s1_0:
      return {};
    case Wave::s3_1:
    case Wave::p1_1:
      return {{1, ground_state, {photon}}};
    case Wave::p3_0:
    case Wave::p3_1:
    case Wave::p3_2:
      return {{1, vector_state, {photon}}};
    case Wave::s1_0_octet:
      return {{1, 10543, {gluon_code}}};
    case Wave::s3_1_octet:
      return {{1.0 / 9, 10541, {gluon_code}},
              {3.0 / 9, 20543, {gluon_code}},
              {5.0 / 9, 545, {gluon_code}}};
  }
  return {};
}

}  // namespace

std::vector<CascadeLevel> cascade_of(const Settings& settings) {
  // For each code that occurs, the greatest mass that all its parents can give it.
  std::map<int, double> ceilings;
  for (const std::string& name : settings.process.states) {
    const State state = resolve_state(settings.model, name);
    ceilings[state.info.pdg_code] = state.mass;
  }

  std::vector<CascadeLevel> levels;
  for (const std::string_view name : parents_first) {
    const State state = resolve_state(settings.model, name);
    const auto ceiling = ceilings.find(state.info.pdg_code);
    if (ceiling == ceilings.end()) continue;
    const double mass = std::min(state.mass, ceiling->second);
    levels.push_back({state, mass, decays_of(state, settings.model)});
    for (const Decay& decay : levels.back().decays) {
      const double room = mass - mass_of(decay.emitted) - least_release;
      double& product = ceilings.try_emplace(decay.meson, room).first->second;
      product = std::min(product, room);
    }
  }

  // Now and then hadronisation makes a Bc* of its own, which must lie above the ground state too.
  if (!ceilings.contains(vector_state)) {
    const State state = resolve_state(settings.model, "3S1");
    const double mass = std::max(state.mass, levels.back().table_mass + least_release);
    levels.insert(levels.end() - 1, {state, mass, decays_of(state, settings.model)});
  }
  return levels;
}

}  // namespace bcgen

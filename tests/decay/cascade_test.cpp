#include "bcgen/decay/cascade.hpp"

#include <gtest/gtest.h>

#include <map>

#include "amplitude/reference_points.hpp"
#include "decay/kinematics.hpp"
#include "plan/plans.hpp"

namespace bcgen {
namespace {

/// A rotation that sends the meson along z, and so the photon against it, to `photon`.
Rotation turn_for(const Momentum& photon) {
  const double w = std::sqrt((1 - photon.z) / 2);
  return {w, photon.y / (2 * w), -photon.x / (2 * w), 0};
}

/// One photon, in a given direction.
struct Step {
  DecayTrial trial{2, {1, 0}};
  double density;  ///< with the mean 1

  Step(const Term& parent, const Term& daughter, const SpinMatrix& spin, const Momentum& photon) {
    photon_emission(parent, daughter).orient(trial, turn_for(photon));
    density = trial.amplitudes.probability(spin) /
              trial.amplitudes.probability(SpinMatrix::unpolarised(spin.size));
  }
};

TEST(CascadePhotons, HaveTheReferenceDensitiesOnEachInstructionSet) {
  const Term ground = find_state("1S0")->term, vector = find_state("3S1")->term;
  int compared = 0;
  for (const InstructionSet set : available_instruction_sets()) {
    for (const ReferencePoint& point : reference_points("spin")) {
      const auto direction = [&](const char* key) {
        return Momentum{0, point.values[key][0], point.values[key][1], point.values[key][2]};
      };
      const Momentum first = direction("first_photon"), second = direction("second_photon");
      const Partons partons = point.values["initial"] == "gg" ? Partons::gg : Partons::qqbar;
      for (const auto& [name, expected] : point.values["states"].items()) {
        const State state = Spectrum(point.model).at(name);
        const SpinDensity density =
            spin_densities(channel_of(partons), state, {&point.momenta, 1}, set).front();
        const SpinMatrix spin =
            from_cartesian({density.entries.data(), density.size * density.size});
        if (expected.contains("to_1S0")) {
          EXPECT_NEAR(Step(state.info.term, ground, spin, first).density, expected["to_1S0"], 1e-7)
              << name;
          ++compared;
        }
        if (!expected.contains("to_3S1_to_1S0")) continue;
        const Step upper(state.info.term, vector, spin, first);
        const auto [x, y, z] = axes_of(upper.trial.spin_axes);
        const Step lower(vector, ground, upper.trial.amplitudes.density_of(0, spin),
                         {0, cosine(second, x), cosine(second, y), cosine(second, z)});
        EXPECT_NEAR(upper.density * lower.density, expected["to_3S1_to_1S0"], 1e-7) << name;
        ++compared;
      }
    }
  }
  EXPECT_GE(compared, 9 * 4);
}

/// Decays of a meson at rest.
std::vector<Event> decays_at_rest(const std::string& name, const Shares& shares,
                                  const std::vector<double>& spin) {
  Settings settings;
  settings.process.states = {name};
  settings.model.states[name].shares = shares;
  const Setup setup = resolve(settings);
  const State& state = setup.process.states.front();
  Event event{.spin = spin};
  event[Event::bound_state] = {.id = state.info.pdg_code, .energy = state.mass, .mass = state.mass};
  std::vector<Event> events(8000, event);
  RandomStream random(1, RandomStream::Stage::events, 0, 0);
  const Cascade cascade(setup.levels, setup.process.states);
  DecayChain chain(cascade.species(), random);
  DecayTree tree;
  for (Event& one : events) {
    tree.plant(one[Event::bound_state]);
    cascade.decay(one, tree, chain);
    tree.attach_to(one);
  }
  return events;
}

const std::vector<double> along_z_axis{0, 0, 0, 0, 0, 0, 0, 0, 1};

// A Bc* with the polarisation vector z sends its photon as sin^2(theta), for which <cos^2> = 1/5.
TEST(CascadePions, KeepTheSpinAndHaveTheirSpectrum) {
  Mean photon, pair_mass, charged;
  for (const Event& event : decays_at_rest("2_3S1", {{"3S1", 1}}, along_z_axis)) {
    photon.add(std::pow(direction_in(event[9], event[5]).z, 2));
    charged.add(event[6].id == 211 ? 1 : 0);
    const Momentum pair = four_momentum(event[6]) + four_momentum(event[7]);
    if (event[6].id == 211) pair_mass.add(std::sqrt(dot(pair, pair)));
  }
  EXPECT_NEAR(photon.value(), 0.2, 4 * photon.error());
  EXPECT_NEAR(charged.value(), 2.0 / 3, 4 * charged.error());

  // Brown and Cahn: (m^2 - 4 m_pi^2)^(5/2) times the momentum of the Bc*.
  const double parent = 6.9055, meson = 6.339, threshold = 2 * 0.13957;
  double sum = 0, moment = 0;
  for (int step = 0; step < 1000; ++step) {
    const double m = threshold + (step + 0.5) / 1000 * (parent - meson - threshold);
    const double energy = (parent * parent + meson * meson - m * m) / (2 * parent);
    const double rate =
        std::pow(m * m - threshold * threshold, 2.5) * std::sqrt(energy * energy - meson * meson);
    sum += rate;
    moment += rate * m;
  }
  EXPECT_NEAR(pair_mass.value(), moment / sum, 4 * pair_mass.error());
}

// From the state m = 0, the photon has the density 1 + a cos^2(theta) with a = -1, +1 and -1/7 for
// a daughter of J = 0, 1 and 2.
TEST(CascadePhotons, OfTheRadialVectorFollowTheDaughtersSpin) {
  for (const auto& [daughter, a] :
       std::map<std::string, double>{{"3P0", -1}, {"1P_low", 1}, {"3P2", -1.0 / 7}}) {
    Mean photon;
    for (const Event& event : decays_at_rest("2_3S1", {{daughter, 1}}, along_z_axis)) {
      photon.add(std::pow(direction_in(event[6], event[2]).z, 2));
    }
    EXPECT_NEAR(photon.value(), (1.0 / 3 + a / 5) / (1 + a / 3), 4 * photon.error()) << daughter;
  }
}

// 0 -> 1 -> 0 by two dipole photons: 1 + cos^2 of the angle between them.
TEST(CascadePhotons, OfTheRadialScalarAreCorrelated) {
  Mean angle;
  for (const Event& event : decays_at_rest("2_1S0", {{"1P_high", 1}}, {})) {
    if (event[7].id != 541) continue;
    angle.add(
        std::pow(cosine(direction_in(event[6], event[5]), direction_in(event[8], event[5])), 2));
  }
  EXPECT_NEAR(angle.value(), 0.4, 4 * angle.error());
}

}  // namespace
}  // namespace bcgen

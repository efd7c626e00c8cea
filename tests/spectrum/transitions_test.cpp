#include "bcgen/spectrum/transitions.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "plan/plans.hpp"

namespace bcgen {
namespace {

constexpr auto unmixed_states = std::span(built_in_states).first<10>();

Settings all_states(MesonMass meson_mass) {
  Settings settings;
  settings.model.meson_mass = meson_mass;
  settings.process.states.clear();
  for (const StateInfo& state : unmixed_states) settings.process.states.emplace_back(state.name);
  return settings;
}

std::map<int, CascadeLevel> by_code(const Settings& settings) {
  std::map<int, CascadeLevel> levels;
  for (const CascadeLevel& level : resolve(settings).levels) {
    levels.emplace(level.state.info.pdg_code, level);
  }
  return levels;
}

// With Pythia's pion masses and its margin of 0.5 MeV, be the parent direct or a decay product.
void expect_open_decays(const Settings& settings) {
  const std::map<int, double> light{{21, 0}, {22, 0}, {111, 0.13498}, {211, 0.13957}};
  const auto levels = by_code(settings);
  for (const auto& [code, level] : levels) {
    double fractions = 0;
    for (const Decay& decay : level.decays) {
      double products = levels.at(decay.daughter.info.pdg_code).table_mass;
      for (const int emitted : decay.emitted) products += light.at(std::abs(emitted));
      EXPECT_GT(level.table_mass - products, 0.0005) << code;
      fractions += decay.share;
    }
    EXPECT_NEAR(fractions, code == 541 ? 0 : 1, 1e-12) << code;
  }
  for (const std::string& name : settings.process.states) {
    const State state = Spectrum(settings.model).at(name);
    EXPECT_LE(levels.at(state.info.pdg_code).table_mass, state.mass) << name;
  }
}

TEST(Cascade, PhysicalMassesAreKept) {
  const auto levels = by_code(all_states(MesonMass::physical));
  for (const StateInfo& state : unmixed_states) {
    EXPECT_EQ(levels.at(state.pdg_code).table_mass, state.physical_mass) << state.name;
  }
}

TEST(Cascade, TheMixedPairTakesThePlaceOfTheOther) {
  Settings settings;
  settings.process.states = {"1P_low", "1P_high"};
  expect_open_decays(settings);
  EXPECT_EQ(resolve(settings).levels.size(), 4);
  EXPECT_EQ(by_code(settings).at(10543).state.info.name, "1P_low");
}

TEST(Cascade, HoldsWhatTheRunNeedsAndNoMore) {
  Settings settings;
  settings.process.states = {"1S0_8", "1P1"};
  std::vector<int> codes;
  for (const CascadeLevel& level : resolve(settings).levels) {
    codes.push_back(level.state.info.pdg_code);
  }
  EXPECT_EQ(codes, (std::vector{9950541, 10543, 543, 541}));
}

TEST(Cascade, ProductsTakeTheirMassFromTheCard) {
  Settings settings;
  settings.process.states = {"3P2"};
  settings.model.states["3S1"].mass = 6.34;
  EXPECT_EQ(by_code(settings).at(543).table_mass, 6.34);
}

TEST(Cascade, ConstituentMassesStepDownByOneMev) {
  Settings settings = all_states(MesonMass::constituent);
  expect_open_decays(settings);
  EXPECT_NEAR(by_code(settings).at(541).table_mass, 6.272, 1e-9);
  EXPECT_EQ(by_code(settings).at(100541).decays.front().emitted, (std::vector{211, -211}));

  settings.process.states = {"1S0"};
  expect_open_decays(settings);
  EXPECT_DOUBLE_EQ(by_code(settings).at(541).table_mass, 6.275);
}

TEST(Cascade, RadialStatesWithoutRoomForPionsEmitAPhoton) {
  Settings settings = all_states(MesonMass::constituent);
  settings.model.mb = 5.234;
  settings.model.mc = 1.633;
  const auto levels = by_code(settings);
  for (const int code : {100541, 100543}) {
    for (const Decay& decay : levels.at(code).decays) EXPECT_EQ(decay.emitted, std::vector{22});
  }
  EXPECT_NEAR(levels.at(541).table_mass, 6.864, 1e-9);
}

std::map<std::string, double> shares_of(const Settings& settings, int code) {
  std::map<std::string, double> shares;
  for (const CascadeLevel& level : resolve(settings).levels) {
    if (level.state.info.pdg_code != code) continue;
    for (const Decay& decay : level.decays) {
      shares[std::string(decay.daughter.info.name)] += decay.share;
    }
  }
  return shares;
}

double photon_momentum(double parent, double daughter) {
  return (parent * parent - daughter * daughter) / (2 * parent);
}

TEST(Cascade, SharesFollowTheMassesAndTheAngle) {
  Settings settings;
  settings.process.states = {"2_1S0", "2_3S1", "1S0_8", "3S1_8"};
  // As in Godfrey's table.
  EXPECT_NEAR(shares_of(settings, 10543)["3S1"], 0.8, 0.01);
  EXPECT_NEAR(shares_of(settings, 20543)["3S1"], 0.1, 0.01);
  EXPECT_NEAR(shares_of(settings, 100541)["1S0"], 0.88, 1e-12);
  EXPECT_NEAR(shares_of(settings, 100543)["3S1"], 0.80, 1e-12);

  settings.model.mixing_angle = 30;
  auto radial = shares_of(settings, 100543);
  const double k_ratio = photon_momentum(6.9055, 6.741) / photon_momentum(6.9055, 6.768);
  EXPECT_NEAR(radial["1P_low"] / radial["3P2"], std::pow(k_ratio, 3) * 3 * 0.75 / 5, 1e-12);
  EXPECT_NEAR(shares_of(settings, 9950541)["1P_high"], 0.75, 1e-12);
  EXPECT_NEAR(shares_of(settings, 9950543)["1P_high"], 0.25 * 3 / 9, 1e-12);
}

TEST(Cascade, FeedsTheUnmixedPairIfTheCardNamesIt) {
  Settings settings;
  settings.process.states = {"2_1S0", "3P1"};
  EXPECT_NEAR(shares_of(settings, 100541)["1P1"], 0.12, 1e-12);
  EXPECT_NEAR(shares_of(settings, 10543)["1S0"], 1, 1e-12);
}

TEST(Cascade, ChannelsThatTheCardLeavesOutShareTheRest) {
  Settings settings;
  settings.process.states = {"2_3S1"};
  auto before = shares_of(settings, 100543);
  settings.model.states["2_3S1"].shares = {{"3S1", 0.5}, {"3P0", 0}};
  auto after = shares_of(settings, 100543);
  EXPECT_FALSE(after.contains("3P0"));
  EXPECT_NEAR(after["3S1"], 0.5, 1e-12);
  EXPECT_NEAR(after["3P2"], 0.5 * before["3P2"] / (0.2 - before["3P0"]), 1e-12);
}

TEST(Cascade, EveryDecayIsOpenForAnyMasses) {
  std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed)
  std::uniform_real_distribution mass(6.0, 7.2);
  for (int trial = 0; trial < 300; ++trial) {
    Settings settings;
    settings.process.states = {std::string(unmixed_states[trial % unmixed_states.size()].name)};
    for (const StateInfo& state : unmixed_states) {
      const std::string name(state.name);
      settings.model.states[name].mass = mass(random);
      if (random() % 3 == 0) settings.process.states.push_back(name);
    }
    expect_open_decays(settings);
  }
}

}  // namespace
}  // namespace bcgen

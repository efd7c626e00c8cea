#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <set>

#include "generator/quick_generator.hpp"

namespace bcgen {
namespace {

void expect_balanced_and_on_shell(const Event& event) {
  std::array<double, 4> balance{};
  for (std::size_t i = 0; i < 5; ++i) {
    const Particle& p = event.particles[i];
    EXPECT_NEAR(std::hypot(pt_of(p), p.pz, p.mass), p.energy, 1e-13 * p.energy);
    const std::array momentum{p.energy, p.px, p.py, p.pz};
    for (std::size_t mu = 0; mu < 4; ++mu) balance[mu] += i < 2 ? momentum[mu] : -momentum[mu];
  }
  for (const double missing : balance) EXPECT_NEAR(missing, 0, 1e-10);
  EXPECT_GT(event.particles[Event::parton1].pz, 0);
}

/// Each particle has the lines of its colour charge, and each line has one start and one end.
void expect_valid_colours(const Event& event) {
  std::multiset<int> starts, ends;
  for (std::size_t i = 0; i < 5; ++i) {
    const Particle& p = event.particles[i];
    const bool octet = p.id == 21 || std::abs(p.id) > 9000000, quark = std::abs(p.id) <= 5;
    EXPECT_EQ(p.colour != 0, octet || (quark && p.id > 0)) << p.id;
    EXPECT_EQ(p.anticolour != 0, octet || (quark && p.id < 0)) << p.id;
    EXPECT_TRUE(p.colour == 0 || p.colour != p.anticolour);
    if (p.colour != 0) (i < 2 ? starts : ends).insert(p.colour);
    if (p.anticolour != 0) (i < 2 ? ends : starts).insert(p.anticolour);
  }
  EXPECT_EQ(starts, ends);
  EXPECT_EQ(std::set(starts.begin(), starts.end()).size(), starts.size());
}

TEST(Events, OfTheDefaultStatesAreSoundAndInsideTheCuts) {
  Settings settings = quick_settings();
  settings.cuts = {.pt = {3, 20}, .pseudorapidity = {2, 5}};
  const Generator generator = generator_for(settings);
  const std::vector<Event> events = events_of(generator, 1);
  ASSERT_EQ(events.size(), events_in_block);
  for (const Event& event : events) {
    expect_balanced_and_on_shell(event);
    expect_valid_colours(event);
    const Particle& meson = event.particles[Event::meson];
    EXPECT_EQ(std::abs(meson.id), event.state == 0 ? 541 : 543);
    EXPECT_EQ(meson.mass, event.state == 0 ? 6.27447 : 6.339);
    EXPECT_EQ(meson.lifetime > 0, event.state == 0);
    EXPECT_EQ(event.particles[Event::bottom].id, meson.id > 0 ? 5 : -5);
    EXPECT_TRUE(settings.cuts.pt.contains(pt_of(meson)));
    EXPECT_TRUE(settings.cuts.pseudorapidity.contains(std::asinh(meson.pz / pt_of(meson))));
    EXPECT_NEAR(event.factorization_scale, std::hypot(pt_of(meson), 6.275), 1e-9);
    EXPECT_DOUBLE_EQ(event.weight, generator.cross_sections().total.value);
  }
}

TEST(EventsSlow, OfAllStatesAndPartonsMixByCrossSection) {
  Settings settings = quick_settings(
      {"1S0", "3S1", "1P_high", "3P0", "1P_low", "3P2", "1S0_8", "3S1_8", "2_1S0", "2_3S1"});
  settings.beams = {BeamType::ppbar, 100};
  settings.process.initial = "all";
  settings.model.octet_delta = 1;
  settings.events.max_excess = 0.005;
  const Generator generator = generator_for(settings);
  const CrossSections& sigma = generator.cross_sections();

  // From the start of each block, which would show it if the events came sorted.
  std::vector<double> counts(settings.process.states.size());
  double annihilations = 0, positives = 0, total = 0;
  for (std::uint64_t index = 0; index < 20; ++index) {
    const std::vector<Event> events = block_of(generator, 1, index);
    for (const Event& event : std::span(events).first(500)) {
      expect_balanced_and_on_shell(event);
      expect_valid_colours(event);
      EXPECT_LE(event.particles[Event::parton1].energy, 50);
      EXPECT_EQ(std::abs(event.particles[Event::meson].id),
                find_state(settings.process.states[event.state])->pdg_code);
      ++counts[event.state];
      ++total;
      annihilations += event.particles[Event::parton1].id != 21 ? 1 : 0;
      positives += event.particles[Event::meson].id > 0 ? 1 : 0;
    }
  }
  const auto expect_share = [&](double count, double share) {
    EXPECT_NEAR(count, total * share, 4 * std::sqrt(total * share));
  };
  for (std::size_t i = 0; i < counts.size(); ++i) {
    expect_share(counts[i], sigma.states[i].value / sigma.total.value);
  }
  expect_share(annihilations, sigma.channels[1].value / sigma.total.value);
  expect_share(positives, 0.5);
}

TEST(EventsSlow, TakeTheirQuarksFromTheRightBeams) {
  Settings settings = quick_settings({"3S1"});
  settings.process.initial = "qqbar";
  settings.beams = {BeamType::ppbar, 100};
  // At such x the valence quarks dominate: the proton gives the quark, for either charge.
  std::map<int, double> first_partons;
  for (const Event& event : events_of(generator_for(settings), 1)) {
    ++first_partons[event.particles[Event::parton1].id];
    EXPECT_EQ(event.particles[Event::parton1].id, -event.particles[Event::parton2].id);
  }
  EXPECT_GT(first_partons[2], 2 * first_partons[1]);
  EXPECT_GT(first_partons[1], 4 * first_partons[-1]);
}

TEST(EventsSlow, FlowOneJoinsTheBToTheFirstGluon) {
  // A b that follows gluon 1 closely has taken that gluon's colour.
  Settings settings = quick_settings({"1S0"});
  settings.beams = {BeamType::partons, 200};
  settings.process.charge = Charge::positive;
  double forward = 0, joined = 0;
  for (const Event& event : events_of(generator_for(settings), 1)) {
    const Particle& b = event.particles[Event::bottom];
    if (b.pz < 0.95 * b.energy) continue;
    ++forward;
    joined += b.colour == event.particles[Event::parton1].colour ? 1 : 0;
  }
  EXPECT_GT(forward, 200);
  EXPECT_GT(joined, 0.8 * forward);
}

TEST(EventsSlow, KeepTheMesonsPtAndRapidityOnItsPhysicalMass) {
  Settings settings = quick_settings({"3S1"});
  settings.beams = {BeamType::partons, 50};
  const std::vector<Event> physical = events_of(generator_for(settings), 1);
  settings.model.meson_mass = MesonMass::constituent;
  const std::vector<Event> constituent = events_of(generator_for(settings), 1);
  for (std::size_t i = 0; i < physical.size(); ++i) {
    const Particle &moved = physical[i].particles[Event::meson],
                   &plain = constituent[i].particles[Event::meson];
    EXPECT_EQ(plain.mass, 6.275);
    EXPECT_EQ(moved.px, plain.px);
    EXPECT_NEAR(moved.pz / moved.energy, plain.pz / plain.energy, 1e-13);
    EXPECT_EQ(physical[i].particles[Event::charm].pz, constituent[i].particles[Event::charm].pz);
    expect_balanced_and_on_shell(physical[i]);
  }
}

TEST(EventsSlow, HaveTheCrossSectionAsTheirMeanWeightInEveryMode) {
  Settings weighted = quick_settings(), kept = weighted, biased = weighted;
  weighted.events.weights = Weights::weighted;
  kept.events.overweights = Overweights::keep;
  kept.events.max_excess = 0.2;
  biased.events.bias.power = 3;
  biased.events.max_excess = 0.001;
  for (Settings settings : {weighted, kept, biased}) {
    settings.integration.precision = 0.004;
    const Generator generator = generator_for(settings);
    EXPECT_FALSE(generator.unit_weights());
    double sum = 0, squares = 0;
    const std::vector<Event> events = events_of(generator, 20);
    for (const Event& event : events) {
      sum += event.weight;
      squares += event.weight * event.weight;
    }
    const double mean = sum / events.size(),
                 spread = std::sqrt(squares / events.size() - mean * mean);
    const Estimate sigma = generator.cross_sections().total;
    EXPECT_GT(spread, 0.1 * mean);
    EXPECT_NEAR(mean, sigma.value, 4 * std::hypot(sigma.error, spread / std::sqrt(events.size())));
  }
}

TEST(Events, OfConsecutiveSeedsAndBlocksAreAllDifferent) {
  const Generator generator = generator_for(quick_settings());
  std::set<double> seen;
  for (const std::uint64_t seed : {1, 2, 1}) {
    for (const Event& event : events_of(generator, 2, seed)) {
      seen.insert(event.particles[Event::bottom].energy);
    }
  }
  EXPECT_EQ(seen.size(), 4 * events_in_block);
}

}  // namespace
}  // namespace bcgen

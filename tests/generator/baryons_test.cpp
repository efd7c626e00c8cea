#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "generator/quick_generator.hpp"

namespace bcgen {
namespace {

double rapidity_of(const Particle& p) { return std::atanh(p.pz / p.energy); }

/// Four-momentum and each flavour are conserved, and three anticolours end in a junction.
void expect_sound_baryon(const Event& event) {
  ASSERT_EQ(event.size(), 6);
  EXPECT_EQ(event.products[0].mother, Event::parton1);
  const int code = event[Event::bound_state].id, sign = code > 0 ? 1 : -1;
  std::array<double, 4> momentum{};
  std::map<int, int> flavours, lines;
  for (const int digit : {1000, 100, 10}) flavours[sign * code / digit % 10] += sign;
  for (std::size_t place = 0; place < event.size(); ++place) {
    const Particle& p = event[place];
    const int out = place < 2 ? -1 : 1;
    EXPECT_NEAR(std::hypot(std::hypot(p.px, p.py), p.pz, p.mass), p.energy, 1e-12 * p.energy);
    const std::array parts{p.energy, p.px, p.py, p.pz};
    for (std::size_t mu = 0; mu < 4; ++mu) momentum[mu] += out * parts[mu];
    const bool quark = std::abs(p.id) <= 5;
    if (quark) flavours[std::abs(p.id)] += p.id > 0 ? out : -out;
    EXPECT_EQ(p.colour != 0, p.id == 21 || (quark && p.id > 0));
    EXPECT_EQ(p.anticolour != 0, p.id == 21 || (quark && p.id < 0));
    if (p.colour != 0) lines[p.colour] += out;
    if (p.anticolour != 0) lines[p.anticolour] -= out;
  }
  for (const double missing : momentum) EXPECT_NEAR(missing, 0, 1e-9);
  for (const auto& [flavour, surplus] : flavours) EXPECT_EQ(surplus, 0) << flavour;
  std::erase_if(lines, [](const auto& line) { return line.second == 0; });
  EXPECT_EQ(lines.size(), 3);
  for (const auto& [line, ends] : lines) EXPECT_EQ(ends, -sign);
}

TEST(Baryons, NeedNoMoreThanTheBeamsEnergyNearThreshold) {
  Settings settings = quick_settings({"Omega_cc+"});
  settings.beams = {BeamType::ppbar, 10};
  settings.process.initial = "qqbar";
  settings.events.max_excess = 0.1;
  double hardest = 0;
  for (const Event& event : events_of(generator_for(settings), 1)) {
    expect_sound_baryon(event);
    hardest = std::max({hardest, event[Event::parton1].energy, event[Event::parton2].energy});
  }
  EXPECT_LE(hardest, 5);
  EXPECT_GT(hardest, 4.95);
}

TEST(Baryons, HaveTheirSpeciesMassesLifetimesAndCuts) {
  Settings settings = quick_settings({"cc_3S1", "cc_1S0_6"});
  settings.cuts = {.pt = {1, 20}, .pseudorapidity = {-4, 4}};
  settings.model.states["Omega_cc+"].lifetime = 2;
  const std::vector<Event> events = events_of(generator_for(settings), 5);

  std::map<int, double> counts, lifetimes;
  double first_is_harder = 0, first_has_a_gluons_line = 0, second_has_a_gluons_line = 0;
  for (const Event& event : events) {
    expect_sound_baryon(event);
    const Particle& baryon = event[Event::bound_state];
    const int code = std::abs(baryon.id);
    ++counts[code];
    lifetimes[code] += baryon.lifetime;
    EXPECT_EQ(baryon.mass, code == 4422 ? 3.6216 : code == 4412 ? 3.62 : 3.7259);
    const double pt = std::hypot(baryon.px, baryon.py);
    EXPECT_LE(std::abs(std::asinh(baryon.pz / pt)), 4);
    EXPECT_NEAR(event.factorization_scale, std::hypot(pt, 3.5), 1e-9);
    EXPECT_LE(std::abs(rapidity_of(event[5]) - rapidity_of(baryon)), 1 + 1e-9);

    const Particle &first = event[Event::first_partner], &second = event[Event::second_partner];
    first_is_harder += first.energy > second.energy ? 1 : 0;
    const auto has_line = [&](const Particle& p) {
      const auto tag = baryon.id > 0 ? &Particle::anticolour : &Particle::colour;
      return p.*tag == event[Event::parton1].*tag || p.*tag == event[Event::parton2].*tag ? 1 : 0;
    };
    first_has_a_gluons_line += has_line(first);
    second_has_a_gluons_line += has_line(second);
  }
  const double total = events.size(), scatter = 2 * std::sqrt(total);
  EXPECT_NEAR(counts[4422], total / 2.3, scatter);
  EXPECT_NEAR(counts[4432], total * 0.3 / 2.3, scatter);
  EXPECT_NEAR(lifetimes[4422] / counts[4422], 0.0767, 0.004);
  EXPECT_NEAR(lifetimes[4432] / counts[4432], 0.5996, 0.06);
  EXPECT_NEAR(first_is_harder, total / 2, scatter);
  EXPECT_NEAR(first_has_a_gluons_line, second_has_a_gluons_line, 2 * scatter);
}

TEST(Baryons, GiveAForwardAntiquarkTheAnticolourOfItsGluon) {
  Settings settings = quick_settings({"bc_3S1", "bc_1S0_6"});
  settings.beams = {BeamType::partons, 200};
  settings.process.charge = Charge::positive;
  const std::vector<Event> events = events_of(generator_for(settings), 1);
  for (const Event::Place place : {Event::first_partner, Event::second_partner}) {
    double forward = 0, joined = 0;
    for (const Event& event : events) {
      const Particle &antiquark = event[place], &baryon = event[Event::bound_state];
      if (antiquark.pz < 0.95 * antiquark.energy || baryon.pz > 0) continue;
      ++forward;
      joined += antiquark.anticolour == event[Event::parton1].anticolour ? 1 : 0;
    }
    EXPECT_GT(forward, 50);
    EXPECT_GT(joined, 0.7 * forward) << place;
  }
}

TEST(Baryons, ByNameOrByLightQuarkHaveOneCrossSection) {
  Settings named = quick_settings({"Xi_bb-"}), picked = quick_settings({"bb_3S1", "bb_1S0_6"});
  named.beams = picked.beams = {BeamType::partons, 50};
  const Estimate all = generator_for(picked).cross_sections().total;
  picked.process.light_quarks = {1};
  const Estimate one = generator_for(picked).cross_sections().total;
  EXPECT_NEAR(generator_for(named).cross_sections().states[0].value / one.value, 1, 1e-9);
  EXPECT_NEAR(one.value * 2.3, all.value, 6 * all.error);
}

}  // namespace
}  // namespace bcgen

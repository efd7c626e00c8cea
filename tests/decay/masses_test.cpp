#include <fmt/core.h>

#include "decay/sample.hpp"

namespace bcgen {
namespace {

double pair_mass_squared(const Event& event, std::size_t first, std::size_t second) {
  const Momentum sum = four_momentum(event[first]) + four_momentum(event[second]);
  return dot(sum, sum);
}

TEST(FlatDecay, FillsTheDalitzPlotEvenly) {
  const double psi = 3.0969, kaon = 0.493677, pion = 0.1349768;
  const auto events = decays_by(decay_block("B_c+", "J/psi K+ pi0 PHSP"));
  const auto check = [&](std::size_t first, std::size_t second, double m1, double m2,
                         double third) {
    const auto density = [&](double m) {
      return breakup_momentum(m, m1, m2) * breakup_momentum(test_bc_mass, m, third);
    };
    EXPECT_TRUE(has_mean(
        events,
        mean_under(density, {m1 + m2, test_bc_mass - third}, [](double m) { return m * m; }),
        [&](const Event& event) { return pair_mass_squared(event, first, second); }));
  };
  check(5, 6, psi, kaon, pion);
  check(6, 7, kaon, pion, psi);
}

// For n massless products, x = 2E / M has the density x (1 - x)^(n - 3).
TEST(FlatDecay, SharesTheEnergyAmongManyProducts) {
  const auto events =
      decays_by(decay_block("B_c+", "e+ gamma gamma gamma gamma gamma nu_e PHSP"), 541, 4000);
  for (const std::size_t place : {5, 8, 11}) {
    EXPECT_TRUE(has_mean(events, 6.0 / (7 * 8), [&](const Event& event) {
      return std::pow(
          2 * dot(four_momentum(event[2]), four_momentum(event[place])) / std::pow(test_bc_mass, 2),
          2);
    }));
  }
}

void expect_masses(const std::vector<Event>& events, const std::function<double(double)>& density,
                   Range range, double peak) {
  const auto is_near = [&](double m) { return std::abs(m - peak) < 0.03 ? 1.0 : 0.0; };
  EXPECT_TRUE(has_mean(events, mean_under(density, range, [](double m) { return m; }),
                       [](const Event& e) { return e[5].mass; }));
  EXPECT_TRUE(has_mean(events, mean_under(density, range, is_near),
                       [&](const Event& e) { return is_near(e[5].mass); }));
}

TEST(LineShape, FollowsTheRelativisticFormula) {
  const double peak = 0.9, width = 0.05, kaon = 0.497611, pion = 0.13957039;
  for (const std::string sister : {"D0", "B0"}) {
    const double other = find_particle(sister)->mass;
    const auto p_wave = [](double p, double radius) {
      return p * p * p / (1 + p * p * radius * radius);
    };
    const auto density = [&](double m) {
      const double decay = p_wave(breakup_momentum(m, kaon, pion), 3) /
                           p_wave(breakup_momentum(peak, kaon, pion), 3);
      return decay * p_wave(breakup_momentum(test_bc_mass, m, other), 1) /
             std::norm(Complex(peak * peak - m * m, peak * width * decay * peak / m));
    };
    expect_masses(
        decays_by("Particle K*+ 0.9 0.05\n" + decay_block("B_c+", "K*+ " + sister + " SVS") +
                  decay_block("K*+", "K0 pi+ VSS")),
        density, {kaon + pion, std::min(peak + 15 * width, test_bc_mass - other)}, peak);
  }
}

TEST(LineShape, HasTheOtherShapesAndLimitsOfTheFile) {
  const std::string limits =
      "Particle rho+ 0.8 0.1 ChangeMassMin rho+ 0.6 ChangeMassMax rho+ 1.5\n";
  const std::string top = decay_block("B_c+", "rho+ D0 SVS"),
                    rho = decay_block("rho+", "pi+ pi0 VSS");
  const auto plain = [](double m) { return 1 / std::norm(Complex(m - 0.8, 0.05)); };
  expect_masses(decays_by(limits + top), plain, {0.6, 1.5}, 0.8);
  expect_masses(decays_by(limits + "LSNONRELBW rho+\n" + top + rho), plain, {0.6, 1.5}, 0.8);
  expect_masses(
      decays_by(limits + "LSFLAT rho+\n" + top + rho), [](double) { return 1; }, {0.6, 1.5}, 0.8);
}

TEST(Outline, KeepsTheSharesOfChannelsThatOnlyTheTailsOpen) {
  const auto events =
      decays_by(decay_block("B_c+", "K_1+ D0 SVS") + decay_block("rho0", "pi+ pi- VSS") +
                "Decay K_1+ 0.6 phi K+ PHSP; 1.4 rho0 K+ VVS_PWAVE 1 0 0 0 0 0; Enddecay");
  EXPECT_TRUE(has_mean(events, 0.3, [](const Event& event) { return event[7].id == 333 ? 1 : 0; }));
}

// Just above threshold each rho has the density x^(3/2) in its spare mass x. Three of them share
// the room as a Dirichlet distribution, in which each takes 5/17 of it, whatever its place.
TEST(Outline, SharesLittleRoomFairlyAmongBroadResonances) {
  const double threshold = 2 * find_particle("pi+")->mass, room = 0.002;
  const double other = test_bc_mass - 3 * threshold - room;
  const auto events =
      decays_by(fmt::format("Particle B+ {:.12f} 0\n", other) + decay_block("rho0", "pi+ pi- VSS") +
                    decay_block("B_c+", "B+ rho0 rho0 rho0 PHSP"),
                541, 3000);
  for (const std::size_t place : {6, 7, 8}) {
    EXPECT_TRUE(has_mean(events, 5.0 / 17,
                         [&](const Event& e) { return (e[place].mass - threshold) / room; }));
  }
}

TEST(ForcedDecay, DrawsEveryLifetime) {
  const auto events = decays_by(decay_block("B_c+", "K0 D+ PHSP") + decay_block("K0", "K_S0 PHSP"));
  EXPECT_TRUE(has_mean(events, 0.153, [](const Event& event) { return event[2].lifetime; }));
  EXPECT_TRUE(has_mean(events, 0.310, [](const Event& event) { return event[6].lifetime; }));
  EXPECT_TRUE(has_mean(events, 2 * 26.84 * 26.84,
                       [](const Event& event) { return std::pow(event[7].lifetime, 2); }));
}

}  // namespace
}  // namespace bcgen

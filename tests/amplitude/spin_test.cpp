#include <gtest/gtest.h>

#include <cmath>
#include <memory>
#include <numbers>

#include "amplitude/reference_points.hpp"
#include "bcgen/amplitude/spin_density.hpp"

namespace bcgen {
namespace {

using Momentum = FourVector<double>;

Partons partons_of(const ReferencePoint& point) {
  return point.values["initial"] == "gg" ? Partons::gg : Partons::qqbar;
}

PhaseSpacePoint with_each_momentum(PhaseSpacePoint point, const auto& change) {
  for (std::size_t i = 0; i < point.size(); i += 4) {
    const Momentum p = change(Momentum{point[i], point[i + 1], point[i + 2], point[i + 3]});
    std::ranges::copy(std::array{p.t, p.x, p.y, p.z}, &point[i]);
  }
  return point;
}

void expect_alignment(const SpinDensity& density, const Matrix3& expected, double tolerance) {
  const Matrix3 alignment = alignment_of(density);
  for (std::size_t n = 0; n < 9; ++n) {
    EXPECT_NEAR(alignment[n / 3][n % 3], expected[n / 3][n % 3], tolerance);
  }
}

TEST(Spin, MatchesTheReferenceOnEveryInstructionSet) {
  for (const ReferencePoint& point : reference_points("spin")) {
    for (const InstructionSet set : available_instruction_sets()) {
      for (const auto& [name, expected] : point.values["states"].items()) {
        SCOPED_TRACE(testing::Message() << name_of(set) << ' ' << name << ' ' << point.sqrt_shat());
        const State state = Spectrum(point.model).at(name);
        const std::span one(&point.momenta, 1);
        EXPECT_NEAR(squared_amplitudes(channel_of(partons_of(point)), state, one, set)[0] /
                        expected["squared"].get<double>(),
                    1, 1e-7);
        expect_alignment(spin_densities(channel_of(partons_of(point)), state, one, set)[0],
                         expected["alignment"], 1e-7);
      }
    }
  }
}

TEST(Spin, SinglePrecisionGivesEachRowItsOwnDensity) {
  const std::vector<ReferencePoint> points = reference_points();
  const auto batch = std::make_unique<MomentumBatch>();
  std::vector<PhaseSpacePoint> many;
  for (std::size_t row = 0; row < 37; ++row) {
    append_point(*batch, many.emplace_back(points[row % 3].momenta));
  }
  const auto spins = std::make_unique<SpinBatch>();
  for (const InstructionSet set : available_instruction_sets()) {
    for (const char* name : {"3S1", "1P_low", "3P2", "3S1_8"}) {
      const State state = Spectrum().at(name);
      const Term& term = state.info.term;
      evaluate_spin(set, {Partons::gg, term.family(), state.mb, state.mc, state.mixing_angle},
                    Accuracy::rough, *batch, *spins);
      const auto exact = spin_densities(channel_of(Partons::gg), state, std::span(many).first(3));
      for (std::size_t row = 0; row < many.size(); ++row) {
        for (std::size_t entry = 0; entry < 25; ++entry) {
          EXPECT_NEAR(spins->density(term, row).entries[entry], exact[row % 3].entries[entry],
                      1e-3);
        }
      }
    }
  }
}

// A turn about the beam reaches the kernel, and so checks all 15 entries for J = 2.
TEST(Spin, TurnsWithTheEventAndIgnoresItsBoost) {
  const Matrix3 about_beam{{{0.6, -0.8, 0}, {0.8, 0.6, 0}, {0, 0, 1}}};
  const Matrix3 oblique{{{0.36, 0.48, -0.8}, {-0.8, 0.6, 0}, {0.48, 0.64, 0.6}}};
  const Matrix3 reversed{{{1, 0, 0}, {0, -1, 0}, {0, 0, -1}}};
  for (const ReferencePoint& point : reference_points("spin")) {
    for (const Matrix3& turn : {about_beam, oblique, reversed}) {
      const PhaseSpacePoint moved = with_each_momentum(point.momenta, [&](const Momentum& p) {
        const auto row = [&](int i) {
          return turn[i][0] * p.x + turn[i][1] * p.y + turn[i][2] * p.z;
        };
        return boost_from_rest(Momentum{p.t, row(0), row(1), row(2)}, Momentum{5, 1, -2, 2}, 4.0);
      });
      for (const char* name : {"3S1", "1P_high", "3P2"}) {
        const auto densities =
            spin_densities(channel_of(partons_of(point)), Spectrum(point.model).at(name),
                           std::array{point.momenta, moved});
        const SpinDensity expected = rotated(densities[0], turn);
        for (std::size_t entry = 0; entry < 25; ++entry) {
          EXPECT_NEAR(densities[1].entries[entry], expected.entries[entry], 1e-7) << name;
        }
      }
    }
  }
}

/// The velocities are fixed, so that the cbar's momentum is of the order of mc.
PhaseSpacePoint heavy_quark_point(double mb, double mc) {
  const auto moving = [](double mass, double x, double y, double z) {
    return mass * Momentum{std::sqrt(1 + x * x + y * y + z * z), x, y, z};
  };
  const Momentum meson = moving(mb + mc, 0.9, 0, 0.5), charm = moving(mc, 1.3, 0.7, -0.2);
  const Momentum both = meson + charm, b = moving(mb, -both.x / mb, -both.y / mb, -both.z / mb);
  const double energy = (both.t + b.t) / 2;
  return {energy,  0,       0,   energy, energy, 0,   0,       -energy, meson.t, meson.x,
          meson.y, meson.z, b.t, b.x,    b.y,    b.z, charm.t, charm.x, charm.y, charm.z};
}

// For mb >> mc the b's spin drops out, and the two states with the same j, the orbit plus the c's
// spin, are made in the ratio of their 2J + 1. At 35.26 degrees the lower state has j = 1/2.
TEST(Mixing, GivesTheHeavyQuarkLimit) {
  const double ideal = std::atan(1 / std::numbers::sqrt2) * 180 / std::numbers::pi;
  const PhaseSpacePoint point = heavy_quark_point(1000, 0.1);
  for (const Partons partons : {Partons::gg, Partons::qqbar}) {
    const auto ratio = [&](double angle, const char* mixed, const char* partner) {
      const Model model{.mb = 1000, .mc = 0.1, .mixing_angle = angle};
      return squared_amplitudes(channel_of(partons), Spectrum(model).at(mixed), {&point, 1})[0] /
             squared_amplitudes(channel_of(partons), Spectrum(model).at(partner), {&point, 1})[0];
    };
    EXPECT_NEAR(ratio(ideal, "1P_low", "3P0"), 3, 0.01);
    EXPECT_NEAR(ratio(ideal, "1P_high", "3P2"), 0.6, 0.002);
    EXPECT_GT(std::abs(ratio(-ideal, "1P_low", "3P0") - 3), 0.3);
  }
}

TEST(Mixing, ActsOnEachColourFlow) {
  const auto batch = std::make_unique<MomentumBatch>();
  append_point(*batch, reference_points()[1].momenta);
  const auto flows_at = [&](double angle) {
    const auto result = std::make_unique<AmplitudeBatch>();
    evaluate_amplitudes(default_instruction_set(), {Partons::gg, Family::p_wave, 5, 1.275, angle},
                        Accuracy::full, *batch, *result);
    std::array<std::array<double, 3>, 4> flows{};
    for (std::size_t n = 0; n < 12; ++n) flows[n / 3][n % 3] = result->flows[n / 3][n % 3][0];
    return flows;
  };
  const auto pure = flows_at(0), mixed = flows_at(0.4), swapped = flows_at(std::numbers::pi / 2);
  EXPECT_EQ(mixed[1], pure[1]);
  EXPECT_EQ(mixed[3], pure[3]);
  for (std::size_t flow = 0; flow < 3; ++flow) {
    EXPECT_NEAR((mixed[0][flow] + mixed[2][flow]) / (pure[0][flow] + pure[2][flow]), 1, 1e-12);
    EXPECT_NEAR(swapped[2][flow] / pure[0][flow], 1, 1e-12);
  }
}

}  // namespace
}  // namespace bcgen

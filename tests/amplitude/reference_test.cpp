#include <gtest/gtest.h>

#include <cmath>
#include <memory>

#include "amplitude/reference_points.hpp"
#include "bcgen/amplitude/kernel.hpp"
#include "bcgen/error.hpp"

namespace bcgen {
namespace {

double squared_at(Partons partons, const ReferencePoint& point, const StateInfo& info,
                  const PhaseSpacePoint& momenta, InstructionSet set = default_instruction_set()) {
  return squared_amplitudes(channel_of(partons), Spectrum(point.model).at(info.name), {&momenta, 1},
                            set)[0];
}

TEST(Amplitudes, MatchTheReferenceOnEveryInstructionSet) {
  for (const ReferencePoint& point : reference_points()) {
    for (const InstructionSet set : available_instruction_sets()) {
      for (const StateInfo& info : eight_channels) {
        SCOPED_TRACE(testing::Message()
                     << name_of(set) << ' ' << info.name << ' ' << point.sqrt_shat());
        const std::string name(info.name);
        EXPECT_NEAR(squared_at(Partons::gg, point, info, point.momenta, set) /
                        point.values["gg"][name].get<double>(),
                    1, point.tolerance());
        EXPECT_NEAR(squared_at(Partons::qqbar, point, info, point.momenta, set) /
                        point.values["qqbar"][name].get<double>(),
                    1, point.tolerance());
      }
    }
  }
}

TEST(Amplitudes, FlowSharesMatchTheReferenceOnEveryInstructionSet) {
  const auto batch = std::make_unique<MomentumBatch>();
  const auto result = std::make_unique<AmplitudeBatch>();
  for (const ReferencePoint& point : reference_points()) {
    batch->size = 0;
    append_point(*batch, point.momenta);
    for (const InstructionSet set : available_instruction_sets()) {
      for (const StateInfo& info : eight_channels.first(6)) {
        evaluate_amplitudes(set, {Partons::gg, info.term.family(), point.model.mb, point.model.mc},
                            Accuracy::full, *batch, *result);
        const auto& flows = result->flows[info.term.place_in_family()];
        for (std::size_t i = 0; i < 3; ++i) {
          EXPECT_NEAR(flows[i][0] / (flows[0][0] + flows[1][0] + flows[2][0]),
                      point.values["gg_flow_shares"][std::string(info.name)][i].get<double>(),
                      point.tolerance())
              << name_of(set) << ' ' << info.name << ' ' << point.sqrt_shat();
        }
      }
    }
  }
}

TEST(Amplitudes, EachLaneAndBatchHoldsItsOwnPoint) {
  const std::vector<ReferencePoint> points = reference_points();
  std::vector<PhaseSpacePoint> many(batch_capacity + 45);
  for (std::size_t i = 0; i < many.size(); ++i) many[i] = points[i % 3].momenta;
  for (const InstructionSet set : available_instruction_sets()) {
    const auto values =
        squared_amplitudes(channel_of(Partons::gg), Spectrum(points[0].model).at("3S1"), many, set);
    ASSERT_EQ(values.size(), many.size());
    for (std::size_t i = 0; i < many.size(); ++i) {
      EXPECT_NEAR(values[i] / points[i % 3].values["gg"]["3S1"].get<double>(), 1, 1e-8);
    }
  }
}

/// Expects |M|^2 of all channels to stay as it is when `change` acts on each momentum.
template <class Change>
void expect_invariance(Partons partons, Change change) {
  for (const ReferencePoint& point : reference_points()) {
    const PhaseSpacePoint changed = change(point.momenta);
    for (const StateInfo& info : eight_channels) {
      EXPECT_NEAR(squared_at(partons, point, info, changed) /
                      squared_at(partons, point, info, point.momenta),
                  1, point.tolerance())
          << info.name << ' ' << point.sqrt_shat();
    }
  }
}

/// Mixes two components of each momentum by the matrix ((c, -sign s), (s, c)).
auto mixing(std::size_t first, std::size_t second, double c, double s, double sign) {
  return [=](PhaseSpacePoint p) {
    for (std::size_t i = 0; i < p.size(); i += 4) {
      const double a = p[i + first], b = p[i + second];
      p[i + first] = c * a - sign * s * b;
      p[i + second] = s * a + c * b;
    }
    return p;
  };
}

TEST(Amplitudes, AreInvariantUnderRotationAboutTheBeam) {
  for (const Partons partons : {Partons::gg, Partons::qqbar}) {
    expect_invariance(partons, mixing(1, 2, std::cos(0.83), std::sin(0.83), 1));
  }
}

TEST(Amplitudes, AreInvariantUnderExchangeOfTheGluons) {
  expect_invariance(Partons::gg, [](PhaseSpacePoint p) {
    std::swap(p[3], p[7]);
    return p;
  });
}

TEST(Amplitudes, TakePointsInAnyFrame) {
  expect_invariance(Partons::qqbar, mixing(0, 1, std::cosh(0.3), std::sinh(0.3), -1));
}

TEST(Amplitudes, RefusePointsOffShellOrOutOfBalance) {
  const ReferencePoint point = reference_points()[1];
  const State state = Spectrum(point.model).at("1S0");
  EXPECT_NO_THROW(check_point(point.momenta, state));
  EXPECT_THROW(check_point(point.momenta, Spectrum(Model{.mc = state.mc + 0.1}).at("1S0")),
               InputError);
  PhaseSpacePoint changed = point.momenta;
  changed[13] = -changed[13];
  EXPECT_THROW(check_point(changed, state), InputError);
  changed[13] = std::nan("");
  EXPECT_THROW(check_point(changed, state), InputError);
}

}  // namespace
}  // namespace bcgen

#include "bcgen/spectrum/spectrum.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <memory>
#include <numbers>

#include "bcgen/model/running_scale.hpp"

namespace bcgen {
namespace {

TEST(Model, RadialStatesHaveTheirOwnParameters) {
  const State state = Spectrum(Model{.mb = 4.8, .r0 = 2}).at("2_3S1");
  EXPECT_EQ(state.mb, 5.234);
  EXPECT_EQ(state.mc, 1.633);
  EXPECT_EQ(state.mass, 6.9055);
  EXPECT_DOUBLE_EQ(state.wave_function_squared, 0.991 * 0.991 / (4 * std::numbers::pi));
}

TEST(Model, AStateMayOverrideTheModelAlone) {
  Model model{.meson_mass = MesonMass::constituent};
  model.states["3P0"] = {.mc = 1.7};
  EXPECT_DOUBLE_EQ(Spectrum(model).at("3P0").mass, 6.7);
  EXPECT_DOUBLE_EQ(Spectrum(model).at("3P1").mass, 6.275);
}

TEST(Model, OctetMatrixElementsMeanTheSameAsDelta) {
  const Model by_delta;
  const double singlet = 3 * by_delta.r0 * by_delta.r0 / (2 * std::numbers::pi);
  const double octet = 4.0 / 9 * by_delta.octet_delta * by_delta.octet_delta * singlet;
  Model direct{.octet_delta = 0.7};
  direct.states["1S0_8"] = {.matrix_element = octet};
  direct.states["3S1_8"] = {.matrix_element = 3 * octet};
  for (const char* name : {"1S0_8", "3S1_8"}) {
    EXPECT_DOUBLE_EQ(Spectrum(direct).at(name).wave_function_squared,
                     Spectrum(by_delta).at(name).wave_function_squared);
  }
}

TEST(Scale, EachChoiceFollowsItsFormula) {
  // With mb = 4 and mc = 2, the transverse masses are 10, 5 and sqrt(77).
  const auto points = std::make_unique<MomentumBatch>();
  points->size = 1;
  points->sqrt_shat[0] = 50;
  set_row(points->bound_state, 0, {0, 8, 0, 0});
  set_row(points->first_partner, 0, {0, 0, 3, 0});
  set_row(points->second_partner, 0, {0, -8, -3, 0});
  const double sum = std::pow(15 + std::sqrt(77.0), 2);
  const std::array<double, 10> expected{49, 625, 2500, 100, sum, sum / 9, 25, 25, 100, 64};
  for (std::size_t choice = 0; choice < expected.size(); ++choice) {
    const Scale scale{.choice = static_cast<ScaleChoice>(choice), .value = 7};
    Column result{};
    scales_squared(scale, 4, 2, *points, result);
    EXPECT_DOUBLE_EQ(result[0], expected[choice]) << choice;
    EXPECT_EQ(scale.is_mixed(), choice == 6 || choice == 8);
  }
}

}  // namespace
}  // namespace bcgen

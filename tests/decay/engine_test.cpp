#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "bcgen/decay/decay_chain.hpp"
#include "bcgen/decay/two_body.hpp"
#include "decay/kinematics.hpp"

namespace bcgen {
namespace {

TEST(SpinAlgebra, ClebschGordanCoefficientsAreThoseOfTheTables) {
  EXPECT_NEAR(clebsch_gordan(0.5, -0.5, 0.5, 0.5, 0), -std::sqrt(0.5), 1e-14);
  EXPECT_NEAR(clebsch_gordan(1, 0, 0.5, 0.5, 0.5), -std::sqrt(1.0 / 3), 1e-14);
  EXPECT_NEAR(clebsch_gordan(1, 1, 1, -1, 2), std::sqrt(1.0 / 6), 1e-14);
  EXPECT_NEAR(clebsch_gordan(2, 0, 1, 0, 1), -std::sqrt(2.0 / 5), 1e-14);
  EXPECT_EQ(clebsch_gordan(1, 1, 1, 1, 1), 0);
}

TEST(SpinAlgebra, WignerMatricesAreThoseOfTheTables) {
  // A turn by theta about y, and then by phi about z.
  const double theta = 0.7, phi = 1.9, c = std::cos(theta), s = std::sin(theta);
  const double cy = std::cos(theta / 2), sy = std::sin(theta / 2);
  const double cz = std::cos(phi / 2), sz = std::sin(phi / 2);
  const Rotation rotation{cz * cy, -sz * sy, cz * sy, sz * cy};
  EXPECT_NEAR(axes_of(rotation)[2].y, s * std::sin(phi), 1e-14);
  const auto error = [&](std::size_t states, std::size_t row, std::size_t column, double d) {
    const double m = (states - 1) / 2.0 - row;
    return std::abs(wigner_column(states, rotation, column)[row] - d * std::polar(1.0, -m * phi));
  };
  EXPECT_LT(error(2, 0, 1, -sy), 1e-14);
  EXPECT_LT(error(3, 0, 1, -s / std::numbers::sqrt2), 1e-14);
  EXPECT_LT(error(3, 1, 0, s / std::numbers::sqrt2), 1e-14);
  EXPECT_LT(error(3, 2, 2, (1 + c) / 2), 1e-14);
  EXPECT_LT(error(4, 1, 1, (3 * c - 1) / 2 * cy), 1e-14);
  EXPECT_LT(error(5, 1, 3, (1 - c) / 2 * (2 * c + 1)), 1e-14);
}

// Scalar -> V V with H = (1, 0, 1), and each V -> two scalars: the planes of the two decays have
// the density 1 + cos(2 phi). Neither V alone is aligned in its azimuth.
TEST(DecayChain, SistersAreCorrelatedThroughTheirParent) {
  const auto two_body = [](TwoBodyDecay::Spins spins, double longitudinal) {
    return std::make_shared<TwoBodyDecay>(
        spins, [=](double first, double /*second*/) { return first == 0 ? longitudinal : 1; });
  };
  const std::vector<Species> species{{1, 1, 1, 6, 0, {{1, {1, 1}, two_body({0, 1, 1}, 0)}}},
                                     {2, 2, 3, 2, 0, {{1, {2, 2}, two_body({1, 0, 0}, 1)}}},
                                     {3, 3, 1, 0.5}};
  RandomStream random(1, RandomStream::Stage::events, 0, 0);
  DecayChain chain(species, random);
  Mean planes, polar;
  for (int n = 0; n < 5000; ++n) {
    Event event;
    event[Event::bound_state] = {.id = 1, .energy = 6, .mass = 6};
    DecayTree tree;
    tree.plant(event[Event::bound_state]);
    chain.decay(tree, DecayTree::root, species[0], SpinMatrix::unpolarised(1));
    tree.attach_to(event);
    const Momentum axis = direction_in(event[5], event[2]);
    const Momentum first = direction_in(event[7], event[5]),
                   second = direction_in(event[9], event[6]);
    const double a = cosine(first, axis), b = cosine(second, axis);
    const double cos_phi = (cosine(first, second) - a * b) / std::sqrt((1 - a * a) * (1 - b * b));
    planes.add(2 * cos_phi * cos_phi - 1);
    polar.add(b * b);
  }
  EXPECT_NEAR(planes.value(), 0.5, 4 * planes.error());
  EXPECT_NEAR(polar.value(), 0.2, 4 * polar.error());
}

struct NeverAccepted : DecayModel {
  void draw(DecayTrial& trial, RandomStream& /*random*/) const override {
    trial.amplitudes.reset(1, {});
  }
};

TEST(DecayChain, SlowlyGivesUpWithTheLineOfAChannelThatHasNoAmplitude) {
  const std::vector<Species> species{
      {1, 1, 1, 6, 0, {{1, {1, 1}, std::make_shared<NeverAccepted>(), 0, "my.dec:7"}}},
      {2, 2, 1, 1}};
  RandomStream random(1, RandomStream::Stage::events, 0, 0);
  DecayChain chain(species, random);
  DecayTree tree;
  tree.plant({.id = 1, .mass = 6});
  EXPECT_THAT([&] { chain.decay(tree, DecayTree::root, species[0], SpinMatrix::unpolarised(1)); },
              testing::ThrowsMessage<InputError>(testing::StartsWith("my.dec:7: no decay")));
}

}  // namespace
}  // namespace bcgen

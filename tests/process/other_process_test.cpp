// A process that the generator has never heard of needs nothing but a HardProcess.
#include <gtest/gtest.h>

#include "generator/quick_generator.hpp"

namespace bcgen {
namespace {

constexpr BeamType electrons{"ee", "electron–positron", {11, -11}, false};

/// |M|^2 is the same everywhere.
template <int strength>
HardChannel flat_channel(std::string_view name) {
  static constexpr std::array<ColourFlow, 1> flows{"Q"};
  return {.name = name,
          .legs = "e- e+",
          .mirrored_legs = "e+ e-",
          .luminosity =
              [](const BeamType& beams, const Process&, bool mirrored) {
                return std::vector<PartonPair>(mirrored ? 0 : 1, {beams.codes, {}, 1});
              },
          .flows = [](Family) { return std::span<const ColourFlow>(flows); },
          .amplitudes =
              [](InstructionSet, const HeavyPair&, Accuracy, const MomentumBatch&,
                 AmplitudeBatch& result) {
                result.squared[0].fill(strength);
                result.flows[0][0].fill(1);
              }};
}

Generator generator_at(double alpha_s) {
  static const HardProcess toy{
      {electrons}, 2, {flat_channel<1>("one"), flat_channel<2>("two"), flat_channel<5>("five")}};
  Settings settings = quick_settings({"1S0"});
  settings.scale.alpha_s = alpha_s;
  settings.integration.precision = 0.003;
  HardSetup setup = resolve(settings);
  setup.beams = {electrons, 91};
  setup.process.hard = &toy;
  setup.process.initial = all_channels;
  return {setup, std::nullopt, 1, no_progress()};
}

TEST(OtherProcessSlow, HasItsOwnOrderChannelsAndLegs) {
  const Generator generator = generator_at(0.2);
  const CrossSections& sigma = generator.cross_sections();
  EXPECT_NEAR(generator_at(0.1).cross_sections().total.value / sigma.total.value, 0.25, 0.005);
  ASSERT_EQ(sigma.channels.size(), 3);
  EXPECT_NEAR(sigma.channels[2].value / sigma.total.value, 5.0 / 8, 0.01);
  EXPECT_EQ(generator.beams()[1].id, -11);

  std::array<double, 3> shares{};
  for (const Event& event : events_of(generator, 1)) {
    shares.at(event.channel) += 1.0 / events_in_block;
    ASSERT_EQ(event[Event::parton1].id, 11);
    ASSERT_EQ(event[Event::parton1].colour + event[Event::parton2].anticolour, 0);
    ASSERT_GT(event[Event::bottom].colour, 0);
    ASSERT_EQ(event[Event::bottom].colour, event[Event::charm].anticolour);
  }
  EXPECT_NEAR(shares[1], 0.25, 0.035);
}

}  // namespace
}  // namespace bcgen

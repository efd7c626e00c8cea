#include "bcgen/sampling/training.hpp"

#include <gtest/gtest.h>

#include <memory>

#include "bcgen/sampling/unweighting.hpp"
#include "sampling/three_body_volume.hpp"

namespace bcgen {
namespace {

const PhaseSpace hadronic_space = make_phase_space(true, 300, 5, 1.5, {}, {6.5, 6.5}, true);

std::optional<TrainedGrid> train_on_volume(double value, unsigned threads, std::uint64_t iterations,
                                           const std::optional<TrainedGrid>& start = std::nullopt) {
  const auto weigh = [value](const Points& points, Column& weights) {
    for (std::size_t row = 0; row < points.size(); ++row) {
      const double volume = points.volume[row];
      weights[row] =
          volume > 0 ? value * volume * fading(hadronic_space, points.momenta.sqrt_shat[row]) : 0;
    }
  };
  return train(
      hadronic_space, [&] { return weigh; },
      {.points = 1, .iterations = iterations, .threads = threads, .set = default_instruction_set()},
      start);
}

TEST(Training, GivesTheSameGridOnAnyNumberOfThreads) {
  const Grid one = train_on_volume(1, 1, 3).value().grid,
             three = train_on_volume(1, 3, 3).value().grid;
  EXPECT_TRUE(is_valid(one, hadronic_space));
  for (std::size_t channel = 0; channel < one.size(); ++channel) {
    EXPECT_EQ(one[channel].shares, three[channel].shares);
    EXPECT_EQ(one[channel].axes.back().heights, three[channel].axes.back().heights);
  }
}

TEST(TrainingSlow, LowersTheErrorAndKeepsTheVolume) {
  const TrainedGrid trained = train_on_volume(1, 2, 10).value();
  EXPECT_LT(trained.steps.back().error, trained.steps.front().error / 5);

  // The draws must follow the very density that the volumes assume.
  const auto trials = std::make_unique<Trials>();
  for (const InstructionSet set : available_instruction_sets()) {
    const Sampler sampler(hadronic_space, trained.grid, set);
    RandomStream random(5, RandomStream::Stage::integration, 0, 0);
    MeanWithError volume;
    for (int batch = 0; batch < 500; ++batch) {
      sampler.draw(random, 251, *trials);
      const Column rough = trials->points.volume;
      sampler.make_exact(*trials);
      for (std::size_t row = 0; row < 251; ++row) {
        ASSERT_NEAR(rough[row], trials->points.volume[row], 1e-4 * rough[row]);
        const double exact = trials->points.volume[row];
        volume.add(exact > 0 ? exact * fading(hadronic_space, trials->points.momenta.sqrt_shat[row])
                             : 0);
      }
    }
    EXPECT_NEAR(volume.mean(), volume_of(hadronic_space), 4 * volume.error());
    EXPECT_LT(volume.error(), 0.003 * volume.mean());
  }
}

TEST(TrainingSlow, GoesOnFromAStoredGrid) {
  const TrainedGrid further = train_on_volume(1, 1, 1, train_on_volume(1, 1, 4)).value();
  ASSERT_EQ(further.steps.size(), 5U);
  EXPECT_LT(further.steps.back().error, further.steps.front().error / 2);
}

TEST(TrainingSlow, GivesNothingForAnIntegrandOfZero) { EXPECT_FALSE(train_on_volume(0, 2, 3)); }

TEST(Unweighting, TheCapLeavesTheExcessAskedFor) {
  EXPECT_DOUBLE_EQ(cap_for_excess({1, 5, 0, 4}, 0.05), 4.5);
  EXPECT_DOUBLE_EQ(cap_for_excess({1, 5, 0, 4}, 0.3), 3);
  EXPECT_DOUBLE_EQ(cap_for_excess({2, 2, 2, 2}, 0.25), 1.5);
}

TEST(AliasTable, GivesEachChoiceItsOdds) {
  const std::vector<double> weights{0.5, 0, 7, 0.001, 2.499};
  std::vector<AliasEntry> table;
  append_alias_table(weights, table);
  std::vector<double> counts(weights.size());
  for (std::uint32_t step = 0; step < 1U << 17; ++step) ++counts[choose(table, step << 15)];
  for (std::size_t i = 0; i < weights.size(); ++i) {
    EXPECT_NEAR(counts[i], weights[i] / 10 * (1U << 17), 5);
  }
  EXPECT_EQ(counts[1], 0);
}

}  // namespace
}  // namespace bcgen

#include "bcgen/sampling/phase_space.hpp"

#include <gtest/gtest.h>

#include <memory>

#include "bcgen/sampling/sampler.hpp"
#include "sampling/three_body_volume.hpp"

namespace bcgen {
namespace {

PhaseSpace space_with(bool hadronic, double energy, const Cuts& cuts = {}, bool symmetric = true) {
  return make_phase_space(hadronic, energy, 5, 1.5, cuts, {6.5, 6.5}, symmetric);
}

/// Maps flat points through one channel, and calls `visit(trials, row)` for each.
template <class Visit>
void map_flat_points(const PhaseSpace& space, std::size_t channel, int batches, InstructionSet set,
                     Visit visit) {
  RandomStream random(1, RandomStream::Stage::training, channel, 0);
  const auto trials = std::make_unique<Trials>();
  trials->draws.size = batch_capacity;
  trials->draws.channel.fill(channel);
  for (int batch = 0; batch < batches; ++batch) {
    for (Column& column : trials->draws.coordinates) {
      for (double& u : column) u = random.uniform();
    }
    dispatch(set, [&](auto simd) {
      map_draws(simd, space, trials->draws, trials->points, trials->preimages);
    });
    for (std::size_t row = 0; row < batch_capacity; ++row) visit(*trials, row);
  }
}

TEST(PhaseSpaceSlow, EachChannelHasTheRightVolume) {
  for (const PhaseSpace& space : {space_with(false, 20), space_with(false, 200, {}, false),
                                  space_with(true, 1000), space_with(true, 100, {}, false)}) {
    for (std::size_t channel = 0; channel < space.channels(); ++channel) {
      MeanWithError volume;
      map_flat_points(space, channel, 1800, default_instruction_set(),
                      [&](const Trials& trials, std::size_t row) {
                        if (trials.points.volume[row] == 0) return volume.add(0);
                        volume.add(fading(space, trials.points.momenta.sqrt_shat[row]) /
                                   trials.preimages.density[channel][row]);
                      });
      const double expected = volume_of(space);
      EXPECT_NEAR(volume.mean(), expected, 4 * volume.error()) << space.energy << ' ' << channel;
      EXPECT_LT(volume.error(), 0.02 * expected) << space.energy << ' ' << channel;
    }
  }
}

TEST(PhaseSpace, EachChannelsInverseGivesBackItsPoint) {
  for (const InstructionSet set : available_instruction_sets()) {
    for (const PhaseSpace& space :
         {space_with(false, 13.5), space_with(false, 1000), space_with(true, 13000)}) {
      for (std::size_t channel = 0; channel < space.channels(); ++channel) {
        int inside = 0;
        map_flat_points(space, channel, 2, set, [&](const Trials& trials, std::size_t row) {
          if (trials.points.volume[row] == 0) return;
          ++inside;
          for (std::size_t i = 0; i < space.dimensions(); ++i) {
            ASSERT_NEAR(trials.preimages.coordinates[channel][i][row],
                        trials.draws.coordinates[i][row], 1e-8)
                << name_of(set) << ' ' << space.energy << ' ' << channel << ' ' << i;
          }
        });
        EXPECT_GT(inside, 200);
      }
    }
  }
}

TEST(PhaseSpace, PointsAreOnShellBalancedAndInsideTheCuts) {
  const Cuts cuts{.pt = {8, 30}, .rapidity = {-1, 2.5}, .pseudorapidity = {-3, 2.6}};
  for (const PhaseSpace& space : {space_with(false, 500, cuts), space_with(true, 13000, cuts)}) {
    for (std::size_t channel = 0; channel < space.channels(); ++channel) {
      map_flat_points(
          space, channel, 2, default_instruction_set(), [&](const Trials& trials, std::size_t row) {
            if (trials.points.volume[row] == 0) return;
            const MomentumBatch& momenta = trials.points.momenta;
            const auto meson = row_of(momenta.bound_state, row),
                       b = row_of(momenta.first_partner, row),
                       c = row_of(momenta.second_partner, row);
            const double energy = momenta.sqrt_shat[row], boost = trials.points.boost[row];
            EXPECT_NEAR(dot(meson, meson), 6.5 * 6.5, 1e-13 * energy * energy);
            EXPECT_NEAR(dot(b, b), 5 * 5, 1e-13 * energy * energy);
            EXPECT_NEAR(dot(c, c), 1.5 * 1.5, 1e-13 * energy * energy);
            const auto total = meson + b + c;
            EXPECT_LT(std::abs(total.t - energy) + std::hypot(total.x, total.y, total.z),
                      1e-13 * energy);
            EXPECT_LE(energy * std::max(boost, 1 / boost), space.energy);

            const double y = std::atanh(meson.z / meson.t) + std::log(boost);
            EXPECT_TRUE(cuts.pt.contains(meson.x));
            EXPECT_TRUE(cuts.rapidity.contains(y));
            EXPECT_TRUE(cuts.pseudorapidity.contains(
                std::asinh(std::hypot(6.5, meson.x) * std::sinh(y) / meson.x)));
          });
    }
  }
}

TEST(Sampler, RoughVolumesAreTheExactOnesOnUnevenGrids) {
  for (const std::size_t bins : {4, 16, 128}) {
    const PhaseSpace space = space_with(bins != 16, 13000);
    RandomStream random(1, RandomStream::Stage::training, bins, 0);
    Grid grid = uniform_grid(space, bins);
    for (ChannelGrid& channel : grid) {
      for (GridAxis& axis : channel.axes) {
        for (std::size_t knot = 1; knot < bins; ++knot) axis.knots[knot] += random.below(7) - 3;
        for (PerComponent& heights : axis.heights) {
          for (float& height : heights) height = std::exp(6 * random.uniform());
        }
      }
    }
    for (const InstructionSet set : available_instruction_sets()) {
      const Sampler sampler(space, grid, set);
      const auto trials = std::make_unique<Trials>();
      for (const std::size_t count : {batch_capacity, std::size_t{37}, std::size_t{1}}) {
        sampler.draw(random, count, *trials);
        const Column rough = trials->points.volume;
        sampler.make_exact(*trials);
        for (std::size_t row = 0; row < count; ++row) {
          ASSERT_NEAR(rough[row], trials->points.volume[row], 1e-4 * rough[row]);
        }
      }
    }
  }
}

TEST(PhaseSpace, KnowsWhenTheCutsLeaveNothing) {
  EXPECT_FALSE(space_with(true, 100, {.pt = {49, unlimited}}).is_empty());
  EXPECT_TRUE(space_with(true, 100, {.pt = {50, unlimited}}).is_empty());
  EXPECT_TRUE(space_with(true, 100, {.rapidity = {-9, -2.8}}).is_empty());
}

}  // namespace
}  // namespace bcgen

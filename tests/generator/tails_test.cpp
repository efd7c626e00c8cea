#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "generator/quick_generator.hpp"

namespace bcgen {
namespace {

/// Kept overweights show how much the cap would have taken from each region.
TEST(TailsSlow, TheExcessDoesNotGatherAtHighRapidityOrPt) {
  Settings settings;
  settings.beams.energy = 13000;
  settings.events.overweights = Overweights::keep;
  const Generator generator = generator_for(settings);

  double unit = unlimited;
  std::array<double, 2> counts{}, weights{};
  for (std::uint64_t index = 0; index < 200; ++index) {
    for (const Event& event : block_of(generator, 1, index)) {
      const Particle& meson = event.particles[Event::meson];
      const std::array inside{std::abs(meson.pz) > std::tanh(5.0) * meson.energy,
                              std::hypot(meson.px, meson.py) > 20};
      unit = std::min(unit, event.weight);
      for (std::size_t tail = 0; tail < inside.size(); ++tail) {
        counts[tail] += inside[tail] ? 1 : 0;
        weights[tail] += inside[tail] ? event.weight : 0;
      }
    }
  }
  for (std::size_t tail = 0; tail < counts.size(); ++tail) {
    EXPECT_GT(counts[tail], 1000);
    EXPECT_LT(1 - counts[tail] * unit / weights[tail], 0.005) << tail;
  }
}

}  // namespace
}  // namespace bcgen

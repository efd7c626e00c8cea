#include <gtest/gtest.h>

#include <cmath>

#include "bcgen/math/random.hpp"
#include "bcgen/selection/cut_costs.hpp"

namespace bcgen {
namespace {

/// Weighted hadrons whose decays pass the first cut with the chance pT, and so hang together. Those
/// of a hadron at y > 0 all pass the second.
std::vector<TestedHadron> toy_hadrons(RandomStream& random) {
  std::vector<TestedHadron> hadrons;
  for (int i = 0; i < 1000; ++i) {
    const double pt = random.uniform(), rapidity = 2 * random.uniform() - 1;
    double first = 0;
    for (int decay = 0; decay < TestedHadron::decays; ++decay) {
      if (random.uniform() < pt) first += 1.0 / TestedHadron::decays;
    }
    const double second = rapidity > 0 ? 1 : 0;
    hadrons.push_back({pt, pt, rapidity, first * second, {first, second}, {second, first}});
  }
  return hadrons;
}

TEST(CutCosts, ScatterAboutTheTruthAsTheirErrorsSay) {
  constexpr int samples = 400;
  const std::vector<ProductCut> cuts{{.pt = {1, unlimited}}, {.eta = {0, unlimited}}};
  RandomStream random(1, RandomStream::Stage::integration, 0, 0);
  std::array<double, 4> pulls{}, squares{};
  for (int sample = 0; sample < samples; ++sample) {
    const CutCosts costs = cut_costs_of(toy_hadrons(random), cuts);
    // The weight is pT, so the mean chance is that of pT^2 over that of pT.
    const std::array<std::pair<Estimate, double>, 4> found{
        {{costs.cuts.at(CutCosts::key_of(cuts[0])).alone, 2.0 / 3},
         {costs.cuts.at(CutCosts::key_of(cuts[1])).last, 0.5},
         {costs.together, 1.0 / 3},
         {costs.by_rapidity.at(8).efficiency, 2.0 / 3}}};
    for (std::size_t i = 0; i < found.size(); ++i) {
      const double pull = (found[i].first.value - found[i].second) / found[i].first.error;
      pulls[i] += pull / samples;
      squares[i] += pull * pull / samples;
    }
  }
  for (std::size_t i = 0; i < pulls.size(); ++i) {
    EXPECT_NEAR(pulls[i], 0, 4 / std::sqrt(samples)) << i;
    EXPECT_NEAR(std::sqrt(squares[i]), 1, 4 / std::sqrt(2 * samples)) << i;
  }
}

}  // namespace
}  // namespace bcgen

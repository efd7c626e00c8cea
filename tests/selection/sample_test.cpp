#include <gtest/gtest.h>

#include "bcgen/pipeline/pipeline.hpp"
#include "decay/kinematics.hpp"
#include "selection/cards.hpp"

namespace bcgen {
namespace {

Sample with_cuts(const std::string& cuts, const std::vector<std::string>& keys = {}) {
  return prepare_sample(setup_with_cuts(cuts, keys), {}, {1, no_progress()});
}

/// Weighted means of what the thinning could distort.
struct Shapes {
  Mean weight;
  std::array<Mean, 4> weighted;

  void add(const Event& event) {
    const Particle& meson = event[Event::bound_state];
    const std::array<double, 4> values{pt_of(meson) < 5 ? 1.0 : 0.0, std::log(pt_of(meson)),
                                       std::abs(std::atanh(meson.pz / meson.energy)),
                                       1.0 * event.state};
    weight.add(event.weight);
    for (std::size_t i = 0; i < values.size(); ++i) weighted[i].add(event.weight * values[i]);
  }
};

/// The cuts of the next test, on the products as the event has them.
bool passes_cuts(const Event& event) {
  return std::ranges::all_of(event.products, [](const Product& product) {
    const double pt = pt_of(product);
    if (std::abs(product.id) == 211) return std::hypot(pt, product.pz) >= 1;
    return std::abs(product.id) != 13 ||
           (pt >= 2.4 && std::abs(std::asinh(product.pz / pt)) <= 2.5);
  });
}

TEST(Selection, AgreesWithCuttingAfterwards) {
  const std::string cuts =
      R"({particles=["mu+"], pt_min=2.4, eta_max=2.5}, {particles=["pi+"], p_min=1})";
  const Sample plain = with_cuts("", {"events.overweights=keep"});
  const std::vector<std::vector<std::string>> modes{
      {}, {"events.weights=weighted"}, {"events.overweights=keep", "events.bias_power=2"}};
  Mean efficiency;
  Shapes expected;
  for (const std::vector<std::string>& mode : modes) {
    const Sample selecting = with_cuts(cuts, mode);
    for (std::uint64_t block = 0; mode.empty() && block < 30; ++block) {
      for (const Event& event : block_of(plain, 1, block)) {
        const bool passes = passes_cuts(event);
        efficiency.add(passes ? 1 : 0);
        if (passes) expected.add(event);
      }
    }
    const Estimate share = selecting.cross_sections.decay.value().share;
    EXPECT_NEAR(share.value, efficiency.value(), 4 * std::hypot(share.error, efficiency.error()));

    Shapes found;
    Pipeline pipeline(RunKind::selected_before_shower, selecting, nullptr, 2, events_in_block);
    for (const Event& event : pipeline.make(0, no_progress()).events) {
      ASSERT_TRUE(passes_cuts(event));
      found.add(event);
    }
    const double total = selecting.cross_sections.total.value;
    EXPECT_NEAR(found.weight.value() / total, 1,
                selecting.generator.unit_weights() ? 1e-9 : 6 * found.weight.error() / total);
    for (std::size_t i = 0; i < found.weighted.size(); ++i) {
      const auto ratio = [&](const Shapes& of) {
        return Estimate{of.weighted[i].value() / of.weight.value(),
                        of.weighted[i].error() / of.weight.value()};
      };
      EXPECT_NEAR(ratio(found).value, ratio(expected).value,
                  4 * std::hypot(ratio(found).error, ratio(expected).error));
    }
  }
}

TEST(Selection, CutsThatEverythingPassesKeepTheCrossSection) {
  const Sample sample = with_cuts(R"({particles=["mu+"], pt_min=0})");
  const DecayEfficiency efficiency = sample.cross_sections.decay.value();
  EXPECT_NEAR(efficiency.share.value, 1, 1e-12);
  EXPECT_NEAR(efficiency.share.error, 0, 1e-12);
  EXPECT_NEAR(sample.cross_sections.total.error / efficiency.before_cuts.error, 1, 1e-9);
}

TEST(Selection, AStateWithoutTheParentHasNoCrossSection) {
  const Sample sample = with_cuts(R"({particles=["gamma"], from="Bc*"})");
  const CrossSections& result = sample.cross_sections;
  EXPECT_EQ(result.states[0].value, 0);
  EXPECT_NEAR(result.decay.value().share.value, 0.73, 0.03);
}

}  // namespace
}  // namespace bcgen

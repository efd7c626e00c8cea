#include <gtest/gtest.h>

#include <cmath>

#include "bcgen/selection/shower_filter.hpp"
#include "bcgen/store/pilot_file.hpp"
#include "decay/kinematics.hpp"
#include "selection/cards.hpp"

namespace bcgen {
namespace {

constexpr const char* muon_cut = R"({particles=["mu+"], pt_min=2.5, eta_max=2.5})";

Particle moving_with(double px, double py, double rapidity, double mass) {
  const double mt = std::sqrt(px * px + py * py + mass * mass);
  return {0, 0, 0, px, py, mt * std::sinh(rapidity), mt * std::cosh(rapidity), mass};
}

/// Two kicks, of which the watcher sees the first.
std::optional<Particle> toy_shower(const Event& hard, const ShowerWatcher& watcher,
                                   std::uint64_t number) {
  RandomStream random(number, RandomStream::Stage::events, 77, 0);
  Particle hadron = hard[Event::bound_state];
  const auto kick = [&](double size) {
    const double x = hadron.px + size * (2 * random.uniform() - 1);
    const double y = hadron.py + size * (2 * random.uniform() - 1);
    hadron = moving_with(x, y, std::atanh(hadron.pz / hadron.energy), hadron.mass);
  };
  kick(3);
  if (watcher && watcher({hadron, 0.4, 1})) return std::nullopt;
  kick(1.5);
  return hadron;
}

bool has_muons_inside(const Event& event) {
  return std::ranges::all_of(event.products, [](const Product& p) {
    return std::abs(p.id) != 13 ||
           (pt_of(p) >= 2.5 && std::abs(std::asinh(p.pz / pt_of(p))) <= 2.5);
  });
}

Source source_with(const std::vector<std::string>& keys = {}) {
  return prepare_source(setup_with_cuts(muon_cut, keys), {}, 1, no_progress());
}

Pilot toy_pilot(const Source& source, double max_excess, unsigned threads = 1) {
  return pilot_for(source, {}, {threads, no_progress(), {{toy_shower, "", max_excess}}}).value();
}

/// Calls `use` for each accepted event.
SelectionTally select_after_toy(const Source& source, const Pilot& pilot, int events, auto use) {
  ShowerFilter filter(source, pilot, {5, RandomStream::Stage::events, 0, 0});
  for (std::uint64_t number = 1'000'000; events > 0; ++number) {
    const auto hadron = toy_shower(filter.next_hard_event(), filter.watcher(), number);
    const std::optional<Event> event = hadron ? filter.passing_event(*hadron) : std::nullopt;
    if (!event) continue;
    filter.count_as_passing();
    use(*event);
    --events;
  }
  return filter.tally();
}

TEST(FollowingAxes, AreThoseOfABoostAlongPtAndThenAlongTheBeam) {
  const Particle hadron = moving_with(7, 0, -1.8, 6.3);
  const Frame ours = rest_frame_of(hadron).carry(following_axes(hadron));
  const Momentum at_rest{2, 0.3, -0.7, 1.1};
  const Momentum expected = boost_along_beam(
      rest_frame_of(moving_with(7, 0, 0, 6.3)).carry(at_rest), std::cosh(-1.8), std::sinh(-1.8));
  for (const Frame& frame : {ours, following_frame(hadron)}) {
    const Momentum found = frame.carry(at_rest);
    EXPECT_NEAR(found.t, expected.t, 1e-12);
    EXPECT_NEAR(found.x, expected.x, 1e-12);
    EXPECT_NEAR(found.y, expected.y, 1e-12);
    EXPECT_NEAR(found.z, expected.z, 1e-12);
  }
}

TEST(FollowingAxes, TurnTheSpinWithTheDecay) {
  Event hard{.spin = {0.5, 0.1, 0.05, 0.1, 0.3, 0, 0.05, 0, 0.2}};
  hard[Event::bound_state] = moving_with(3, -4, 1.5, 6.3);
  DecayTree tree;
  tree.plant(hard[Event::bound_state]);
  tree.add({22, 0, {1, 0.36, 0.48, 0.8}});
  // n rho n, for the photon's direction after a pure boost to the hadron's rest
  const auto alignment = [](const Event& event) {
    const Frame frame = rest_frame_of(event[Event::bound_state]);
    const Product& p = event.products.front();
    double sum = 0;
    for (std::size_t i = 0; i < 9; ++i) {
      const Momentum photon{p.energy, p.px, p.py, p.pz};
      sum += dot(frame.axes[i / 3], photon) * event.spin[i] * dot(frame.axes[i % 3], photon);
    }
    return sum;
  };
  const Event showered = tree.attached_after_shower(hard, moving_with(-9, 1, -2, 6.3));
  tree.attach_to(hard);
  EXPECT_GT(std::abs(showered.spin[0] - hard.spin[0]), 0.02);
  EXPECT_NEAR(alignment(showered), alignment(hard), 1e-12);
}

TEST(Veto, AnyReachGivesTheEfficiencyAndTheSpectrumOfShoweringEverything) {
  const Source source = source_with({"events.overweights=keep"});
  Mean efficiency, expected_pt;
  for (std::uint64_t block = 0; block < 40; ++block) {
    const DecayedBlock drawn = draw_block(source, 1, block, {events_in_block, true}, no_progress());
    const std::vector<Event>& events = drawn.events;
    for (std::size_t i = 0; i < events.size(); ++i) {
      const Particle hadron = toy_shower(events[i], nullptr, block * events.size() + i).value();
      const bool passes = has_muons_inside(drawn.trees[i].attached_after_shower(events[i], hadron));
      efficiency.add(passes ? 1 : 0);
      if (passes) expected_pt.add(pt_of(hadron));
    }
  }

  Pilot pilot = toy_pilot(source, 0.02);
  for (const Reach reach : {pilot.reach.value(), Reach{0.1, 0.1}}) {
    pilot.reach = reach;
    Mean weight, surplus_pt;
    const SelectionTally tally = select_after_toy(source, pilot, 5000, [&](const Event& event) {
      ASSERT_TRUE(has_muons_inside(event));
      weight.add(event.weight);
      surplus_pt.add(event.weight * (pt_of(event[Event::bound_state]) - expected_pt.value()));
    });
    const Estimate found = tally.cross_sections(source.generator.cross_sections()).efficiency.share;
    EXPECT_NEAR(found.value, efficiency.value(), 3.5 * std::hypot(found.error, efficiency.error()));
    EXPECT_NEAR(surplus_pt.value() / weight.value(), 0,
                3.5 * std::hypot(surplus_pt.error() / weight.value(), expected_pt.error()));
    EXPECT_LT(tally.completed, tally.showered);
    // The second reach is so short that the test would fail without the weights.
    EXPECT_EQ(tally.excess_share().value > 0.2, reach.floor == 0.1);
  }
}

TEST(Veto, ThePilotKeepsTheExcessBelowItsLimit) {
  const Source source = source_with();
  double longer_reach = unlimited;
  for (const double max_excess : {0.01, 0.2}) {
    const Pilot pilot = toy_pilot(source, max_excess);
    const SelectionTally tally = select_after_toy(source, pilot, 4000, [](const Event&) {});
    EXPECT_LT(tally.excess_share().value, max_excess);
    EXPECT_LT(pilot.reach.value().factor, longer_reach);
    longer_reach = pilot.reach.value().factor;
  }
}

TEST(Pilot, DoesNotDependOnTheThreadsAndComesBackWhole) {
  const Source source = source_with();
  std::string text = to_text(toy_pilot(source, 0.1));
  EXPECT_EQ(to_text(toy_pilot(source, 0.1, 3)), text);
  EXPECT_EQ(to_text(pilot_in_text(text, source, {1, no_progress()}).value()), text);
  text.replace(text.find("\"factor\":"), 9, "\"factor\":-");
  EXPECT_FALSE(pilot_in_text(text, source, {1, no_progress()}));
}

}  // namespace
}  // namespace bcgen

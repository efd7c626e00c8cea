// The veto must only choose among Pythia's events, and change none.

#include <gtest/gtest.h>

#include <cmath>

#include "bcgen/selection/shower_filter.hpp"
#include "bcgen/shower/with_pythia/pythia_instance.hpp"
#include "selection/cards.hpp"

namespace bcgen {
namespace {

double rapidity_of(const Particle& hadron) { return std::atanh(hadron.pz / hadron.energy); }

void expect_replay(const std::vector<std::string>& keys, const std::vector<std::string>& lines) {
  const char* wanted = std::getenv("BCGEN_TEST_EVENTS");  // NOLINT(concurrency-mt-unsafe)
  const int events = wanted != nullptr ? std::stoi(wanted) : 25;
  const Setup setup = setup_with_cuts(R"({particles=["mu+"], pt_min=3.5, eta_max=2.5})", keys);
  const Generator generator(setup, {}, 1, no_progress());
  const Pilot pilot{.thinnings = {Thinning()}, .reach = Reach(), .candidates_per_trial = 0.5};
  const Commands commands{setup, pythia_lines_of({.settings = lines})};
  PythiaInstance watched(commands, PythiaStages::watched);
  PythiaInstance plain(commands, PythiaStages::before_hadrons);
  ShowerFilter filter(generator, pilot, {1, RandomStream::Stage::events, 0, 0});
  ShowerTally tally;

  double rapidity_steps = 0;
  ShowerSeed seed;
  for (int accepted = 0; accepted < events; ++seed.attempt) {
    const Event& hard = filter.next_hard_event();
    ShowerStage last;
    const ShowerWatcher watcher = [&](const ShowerStage& stage) {
      last = stage;
      return filter.watcher()(stage);
    };
    watched.seed(seed);
    const std::optional<Particle> hadron = watched.shower_watched(hard, watcher, tally);
    const std::optional<Event> event = hadron ? filter.judge(*hadron) : std::nullopt;
    if (!event || watched.finish(*event, tally) != Outcome::done) continue;
    ++accepted;
    rapidity_steps +=
        std::abs(rapidity_of((*event)[Event::bound_state]) - rapidity_of(last.hadron));

    plain.seed(seed);
    ASSERT_EQ(plain.shower(hard, tally), Outcome::done);
    ASSERT_EQ(plain.finish(*event, tally), Outcome::done);
    const FullEvent first = watched.result(*event), again = plain.result(*event);
    EXPECT_TRUE(first.record.lines == again.record.lines) << "event " << accepted;
    EXPECT_EQ(first.factors, again.factors);
  }
  EXPECT_GT(filter.tally().showered, 3 * filter.tally().completed);
  // The stages are in the laboratory.
  EXPECT_LT(rapidity_steps / events, 0.2);
}

TEST(Replay, AcceptedEventsAreThoseOfAPythiaWithoutTheVeto) { expect_replay({}, {}); }

TEST(Replay, SoAreThoseOfUnequalBeamsWithWeightsAndVertices) {
  expect_replay({"beams.energies=[6500, 1000]"},
                {"UncertaintyBands:doVariations = on", "PartonVertex:setVertex = on"});
}

}  // namespace
}  // namespace bcgen

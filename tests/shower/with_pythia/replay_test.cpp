// The veto must only choose among Pythia's events, and change none.

#include <gtest/gtest.h>

#include <cmath>

#include "bcgen/shower/with_pythia/pythia_instance.hpp"
#include "selection/cards.hpp"

namespace bcgen {
namespace {

double rapidity_of(const Particle& hadron) { return std::atanh(hadron.pz / hadron.energy); }

/// Gives each hard event random numbers of its own, so that any can be made again.
struct ReseededEvents : SelectedEvents {
  ReseededEvents(const Source& source, const Pilot& pilot, PythiaInstance& to_seed)
      : SelectedEvents(source, pilot, {1, 0}), pythia(to_seed) {}

  const Event& next() override {
    pythia.seed({1, ++number});
    return SelectedEvents::next();
  }
  bool strikes(const ShowerStage& stage) override { return SelectedEvents::strikes(last = stage); }

  PythiaInstance& pythia;
  std::uint64_t number = 0;
  ShowerStage last;
};

/// The event that such a feed has just accepted, as the first try of another Pythia.
struct SameEvent : TalliedFeed {
  SameEvent(const ReseededEvents& feed, const Event& with_decay, PythiaInstance& to_seed)
      : first(feed), accepted(with_decay), pythia(to_seed) {}

  std::optional<ShowerSeed> new_seed() const override { return std::nullopt; }
  const Event& next() override {
    pythia.seed({1, first.number});
    return first.filter().hard_event();
  }
  std::optional<Event> decayed(const Particle& /*hadron*/, const KeptPlaces& /*kept*/) override {
    return accepted;
  }
  void close(Outcome outcome) override {
    if (outcome != Outcome::done) throw std::runtime_error("the event was not made again");
  }

  const ReseededEvents& first;
  const Event& accepted;
  PythiaInstance& pythia;
};

void expect_replay(const std::vector<std::string>& keys, const std::vector<std::string>& lines) {
  const char* wanted = std::getenv("BCGEN_TEST_EVENTS");  // NOLINT(concurrency-mt-unsafe)
  const int events = wanted != nullptr ? std::stoi(wanted) : 25;
  const Setup setup = setup_with_cuts(R"({particles=["mu+"], pt_min=3.5, eta_max=2.5})", keys);
  const Source source = prepare_source(setup, {}, 1, no_progress());
  const Pilot pilot{.thinnings = {Thinning()}, .reach = Reach(), .candidates_per_trial = 0.5};
  const Commands commands{setup, pythia_lines_of({.settings = lines})};
  PythiaInstance watched(commands, pythia8_steps::Stages::watched);
  PythiaInstance plain(commands, pythia8_steps::Stages::before_hadrons);
  ReseededEvents feed(source, pilot, watched);
  double rapidity_steps = 0;
  for (int accepted = 0; accepted < events; ++accepted) {
    const FullEvent first = watched.next(feed, [] {});
    rapidity_steps +=
        std::abs(rapidity_of(first.hard[Event::bound_state]) - rapidity_of(feed.last.hadron));

    SameEvent same(feed, first.hard, plain);
    const FullEvent again = plain.next(same, [] {});
    EXPECT_TRUE(first.record.lines == again.record.lines) << "event " << accepted;
    EXPECT_EQ(first.factors, again.factors);
  }
  EXPECT_GT(feed.filter().tally().showered, 3 * feed.filter().tally().completed);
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

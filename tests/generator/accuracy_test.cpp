#include <gtest/gtest.h>

#include <cstdlib>
#include <tuple>

#include "bcgen/generator/event_source.hpp"
#include "bcgen/generator/preparation.hpp"
#include "generator/quick_generator.hpp"

namespace bcgen {
namespace {

auto fields_of(const Particle& p) {
  return std::tie(p.id, p.colour, p.anticolour, p.px, p.py, p.pz, p.energy, p.mass, p.lifetime);
}

bool are_same(const Event& a, const Event& b) {
  return a.weight == b.weight &&
         std::ranges::equal(a.particles, b.particles, {}, fields_of, fields_of);
}

/// BCGEN_TEST_BLOCKS makes this a long check.
void expect_the_events_of_double_precision(const Settings& settings) {
  const char* const wanted = std::getenv("BCGEN_TEST_BLOCKS");
  const std::uint64_t blocks = wanted != nullptr ? std::stoul(wanted) : 10;
  const InstructionSet set = default_instruction_set();
  const auto pdf = load_pdf("cteq6l1", 0);
  const Setup setup = resolve(settings);
  const Weighing weighing{setup.scale, setup.events.bias, pdf.get(), set};
  const std::vector<Subprocess> subprocesses = subprocesses_of(setup);
  Progress silent;
  const Grids grids = prepare_grids({setup, weighing, subprocesses, 2, silent}, {});
  const std::vector<ReadySubprocess> ready = make_ready(subprocesses, grids, set);

  for (std::uint64_t index = 0; index < blocks; ++index) {
    const auto events = [&](Accuracy accuracy) {
      RandomStream random(1, RandomStream::Stage::events, 0, index);
      return make_events({weighing, setup.events, ready, accuracy}, random, 2000).events;
    };
    EXPECT_TRUE(std::ranges::equal(events(Accuracy::rough), events(Accuracy::full), are_same))
        << "block " << index;
  }
}

TEST(SinglePrecisionSlow, ChangesNoEventAtTheLhc) {
  Settings settings = quick_settings({"1S0", "3S1", "1P1", "3P0", "3P1", "3P2", "1S0_8", "3S1_8"});
  settings.model.octet_delta = 0.5;
  expect_the_events_of_double_precision(settings);
}

TEST(SinglePrecisionSlow, ChangesNoBaryon) {
  expect_the_events_of_double_precision(quick_settings({"cc_3S1", "cc_1S0_6"}));
}

TEST(SinglePrecisionSlow, ChangesNoWeightThatIsKept) {
  Settings settings = quick_settings();
  settings.process.initial = "qqbar";
  settings.events.overweights = Overweights::keep;
  settings.events.max_excess = 0.1;
  expect_the_events_of_double_precision(settings);
}

TEST(SinglePrecisionSlow, ChangesNoEventWhereItIsPoor) {
  Settings settings = quick_settings({"1S0", "3S1", "3P0", "3P2", "1S0_8", "3S1_8"});
  settings.model.octet_delta = 0.5;
  settings.beams = {BeamType::partons, 1000};
  expect_the_events_of_double_precision(settings);
}

}  // namespace
}  // namespace bcgen

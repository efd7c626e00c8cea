#include <gmock/gmock.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "bcgen/run/run_notices.hpp"

namespace bcgen {
namespace {

void count(SelectionTally& tally, double weight, int events = 1) {
  static const Event event{.weight = 1};
  for (int i = 0; i < events; ++i) tally.count_passing(event, 1, weight);
}

std::string warning_for(const SelectionTally& tally, const Settings& settings = {}) {
  NoticeList list;
  warn_of_selections_excess(tally, settings, list);
  return list.notices.empty() ? "" : list.notices.front().message();
}

/// Of 200 jobs that look at each power of two, as the plugin does. The weights have the tail of a
/// real shower's, P(> w) ~ w^-1.5, and exceed 1 by `excess` on average.
int jobs_that_warn(double excess) {
  int jobs = 0;
  for (std::uint64_t job = 0; job < 200; ++job) {
    RandomStream random(job, RandomStream::Stage::events, 0, 0);
    SelectionTally tally;
    bool has_warned = false;
    for (unsigned events = 1; events <= 8192 && !has_warned; ++events) {
      count(tally, std::max(std::pow(excess / 2 / random.uniform(), 1 / 1.5), 1.0));
      has_warned = std::has_single_bit(events) && !warning_for(tally).empty();
    }
    jobs += has_warned ? 1 : 0;
  }
  return jobs;
}

TEST(Excess, HasPoissonsLowerLimit) {
  SelectionTally tally;
  count(tally, 1, 980);
  EXPECT_EQ(tally.least_excess_share(), 0);
  count(tally, 2, 10);
  // A mean of 4.719 gives ten or more in 2.275% of the cases.
  EXPECT_NEAR(1000 * tally.least_excess_share(), 4.719, 0.02);
}

TEST(Excess, IsToldWithItsErrorUnlessTheWeightsAreKept) {
  SelectionTally tally;
  count(tally, 1, 9800);
  count(tally, 2, 100);
  EXPECT_THAT(warning_for(tally), testing::HasSubstr("(1 +- 0.1)% of the weight above the cap, "
                                                     "more than the 0.5% of shower.max_excess"));
  Settings settings;
  settings.events.overweights = Overweights::keep;
  EXPECT_EQ(warning_for(tally, settings), "");
}

TEST(Excess, OfOneHeavyEventProvesNothingAndHidesNothing) {
  SelectionTally tally;
  count(tally, 1, 10'000);
  count(tally, 300);
  EXPECT_GT(tally.excess_share().value, 0.025);
  EXPECT_EQ(warning_for(tally), "");
  count(tally, 2, 300);
  EXPECT_NE(warning_for(tally), "");
}

TEST(Excess, WarnsFewJobsBelowTheLimitAndMostAboveIt) {
  EXPECT_LE(jobs_that_warn(0.003), 4);
  EXPECT_GE(jobs_that_warn(0.02), 160);
}

}  // namespace
}  // namespace bcgen

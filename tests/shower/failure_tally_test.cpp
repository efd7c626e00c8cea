#include "bcgen/shower/failure_tally.hpp"

#include <gmock/gmock.h>

#include "bcgen/error.hpp"
#include "bcgen/math/random.hpp"

namespace bcgen {
namespace {

using Look = FailureTally::Look;

void add_events(FailureTally& tally, const std::string& kind, int tried, int failed) {
  for (int i = 0; i < tried; ++i) tally.count_try({&kind, 1});
  for (int i = 0; i < failed; ++i) tally.count_failure({&kind, 1});
}

bool is_refused(const FailureTally& tally, Look look = Look::last) {
  try {
    tally.require_even(look);
  } catch (const InputError&) {
    return true;
  }
  return false;
}

TEST(FailureTally, RefusesManyFailuresButNotAFewByChance) {
  const auto require_few = [](int tried, int failed) {
    FailureTally tally;
    add_events(tally, "one", tried, failed);
    tally.require_few(Look::last);
  };
  EXPECT_NO_THROW(require_few(156, 1));
  EXPECT_NO_THROW(require_few(5, 1));
  EXPECT_NO_THROW(require_few(10000, 400));
  EXPECT_THAT([&] { require_few(1000, 100); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("100 of 1000")));
}

TEST(FailureTally, RefusesALossThatIsLargeAndBeyondChance) {
  const auto with_rest = [](int tried, int failed, int rest_failed) {
    FailureTally tally;
    add_events(tally, "one", tried, failed);
    add_events(tally, "rest", 10000, rest_failed);
    return tally;
  };
  EXPECT_TRUE(is_refused(with_rest(3, 3, 0)));
  EXPECT_TRUE(is_refused(with_rest(1000, 100, 10)));
  EXPECT_FALSE(is_refused(with_rest(10000, 200, 0))) << "beyond chance, but small";
  EXPECT_FALSE(is_refused(with_rest(2, 1, 100))) << "large, but by chance";
  EXPECT_FALSE(is_refused(with_rest(1000, 300, 3000))) << "even";
}

TEST(FailureTally, DoesNotTakeChanceForALoss) {
  RandomStream random(1, RandomStream::Stage::events, 0, 0);
  for (int run = 0; run < 20; ++run) {
    FailureTally tally;
    for (int event = 1; event <= 1000; ++event) {
      add_events(tally, std::to_string(random.below(1 + random.below(50))), 1,
                 random.uniform() < 0.05 ? 1 : 0);
      ASSERT_FALSE(event % 50 == 0 && is_refused(tally, Look::repeated));
    }
    EXPECT_FALSE(is_refused(tally));
  }
}

TEST(FailureTally, CountsADecayWithItsConjugate) {
  const std::vector<State> states{Spectrum().at("Bc")};
  Event event;
  event[Event::bound_state].id = -541;
  event.products = {
      {{443}, Event::bound_state}, {{-211}, Event::bound_state}, {{-13}, 5}, {{13}, 5}};
  EXPECT_THAT(kinds_of(event, states),
              testing::IsSupersetOf({"the state 1S0", "the decay B_c+ -> J/psi pi+"}));
}

}  // namespace
}  // namespace bcgen

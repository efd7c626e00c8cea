#include "bcgen/support/parallel.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>

namespace bcgen {
namespace {

TEST(ForEachInOrder, ConsumesEveryResultInOrder) {
  for (const unsigned threads : {1U, 2U, 7U}) {
    std::size_t next = 0;
    for_each_in_order(
        1000, threads, [](std::size_t index) { return 3 * index; },
        [&](std::size_t index, std::size_t result) {
          EXPECT_EQ(index, next++);
          EXPECT_EQ(result, 3 * index);
        });
    EXPECT_EQ(next, 1000U);
  }
}

TEST(ForEachInOrder, HoldsOneResultForEachThreadIfItMayNotWorkAhead) {
  std::atomic<std::size_t> consumed = 0;
  const auto produce = [&](std::size_t index) {
    EXPECT_LT(index, consumed + 3);
    return index;
  };
  const auto consume = [&](auto...) {
    std::this_thread::yield();
    ++consumed;
  };
  for_each_in_order(1000, 3, produce, consume, WorkAhead::no);
  EXPECT_EQ(consumed, 1000U);
}

TEST(ForEachInOrder, PassesOnAFailureOfEitherSide) {
  const auto fail_at_50 = [](std::size_t index, auto...) {
    if (index == 50) throw std::runtime_error("stop");
    return index;
  };
  const auto pass = [](std::size_t index, auto...) { return index; };
  EXPECT_THROW(for_each_in_order(1000, 4, fail_at_50, pass), std::runtime_error);
  EXPECT_THROW(for_each_in_order(1000, 4, pass, fail_at_50), std::runtime_error);
}

}  // namespace
}  // namespace bcgen

#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "bcgen/math/array_math.hpp"
#include "bcgen/math/random.hpp"

#if __has_include(<Random123/threefry.h>)
#include <Random123/threefry.h>
#endif

namespace bcgen {
namespace {

TEST(ArrayMath, MatchesTheStandardLibraryAtEveryLength) {
  for (const InstructionSet set : available_instruction_sets()) {
    for (std::size_t size = 0; size < 20; ++size) {
      std::vector<double> x(size), logs(size), exps(size);
      for (std::size_t i = 0; i < size; ++i) x[i] = 1e-6 * std::pow(2.7, i);
      log_each(x, logs, set);
      exp_each(x, exps, set);
      for (std::size_t i = 0; i < size; ++i) {
        EXPECT_DOUBLE_EQ(logs[i], std::log(x[i]));
        EXPECT_DOUBLE_EQ(exps[i], std::exp(x[i]));
      }
    }
  }
}

TEST(RandomStream, IsTheSameOnEveryInstructionSet) {
  for (const InstructionSet set : available_instruction_sets()) {
    RandomStream narrow(7, RandomStream::Stage::events, 1, 2, InstructionSet::baseline);
    RandomStream wide(7, RandomStream::Stage::events, 1, 2, set);
    for (int i = 0; i < 1500; ++i) ASSERT_EQ(narrow.bits(), wide.bits());
  }
}

TEST(RandomStream, BeginsWithThePublishedAnswerForAZeroKey) {
  EXPECT_EQ(RandomStream(0, RandomStream::Stage::training, 0, 0).bits(), 0x09218ebde6c85537U);
}

TEST(RandomStream, IsTheThreefryOfRandom123) {
#if __has_include(<Random123/threefry.h>)
  RandomStream keys(1, RandomStream::Stage::training, 2, 3);
  for (const InstructionSet set : available_instruction_sets()) {
    for (int trial = 0; trial < 100; ++trial) {
      const RandomKey key{keys.bits(), keys.bits(), keys.bits(), keys.bits()};
      const std::uint64_t number = keys.bits();
      RandomPage page;
      dispatch(set, [&](auto simd) { fill_random_page(simd, key, number, page); });
      for (std::uint64_t i = 0; i < page.size(); ++i) {
        const auto block =
            threefry4x64_R(20, {{i % 128, number, 0, 0}}, {{key[0], key[1], key[2], key[3]}});
        ASSERT_EQ(page[i], block.v[i / 128]);
      }
    }
  }
#else
  GTEST_SKIP() << "needs Random123";
#endif
}

TEST(RandomStream, NeighbouringKeysShareNoNumber) {
  std::set<std::uint64_t> seen;
  for (std::uint64_t key = 0; key < 16; ++key) {
    RandomStream random(key & 1, static_cast<RandomStream::Stage>(key >> 1 & 1), key >> 2 & 1,
                        key >> 3 << 62);
    for (int i = 0; i < 1100; ++i) seen.insert(random.bits());
  }
  EXPECT_EQ(seen.size(), 16U * 1100);
}

}  // namespace
}  // namespace bcgen

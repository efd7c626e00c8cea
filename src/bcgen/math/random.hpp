#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>

#include <utility>
#include "bcgen/math/dispatch.hpp"

namespace bcgen {

struct Choice {
  std::size_t index;
  double margin;  ///< how far the uniform number fell from the nearest other choice
};

/// The one of `count` choices, in proportion to `weight(i)`, on which a `uniform` number falls.
template <class Weight>
Choice choose_by_uniform(double uniform, std::size_t count, Weight weight) {
  double total = 0;
  for (std::size_t i = 0; i < count; ++i) total += weight(i);
  std::size_t index = 0;
  double beyond = -uniform * total, nearest = total;
  for (std::size_t i = 0; i + 1 < count; ++i) {
    beyond += weight(i);
    index += beyond <= 0 ? 1 : 0;
    nearest = std::min(nearest, std::abs(beyond));
  }
  return {index, nearest / total};
}

using RandomKey = std::array<std::uint64_t, 4>;
using RandomPage = std::array<std::uint64_t, 512>;

template <InstructionSet set>
void fill_random_page(Simd<set>, const RandomKey& key, std::uint64_t number, RandomPage& page);

/// Threefry-4x64-20, a counter-based generator. Streams with different keys are independent,
/// however alike the keys, and a stream is the same on every instruction set.
class RandomStream {
 public:
  enum class Stage : std::uint64_t { training, integration, events };

  /// `part` is the subprocess or, for events, the edition, and `index` the block of work.
  RandomStream(std::uint64_t seed, Stage stage, std::uint64_t part, std::uint64_t index,
               InstructionSet set = default_instruction_set())
      : key_{seed, static_cast<std::uint64_t>(stage), part, index}, set_(set) {}

  std::uint64_t bits() {
    if (used_ == page_.size()) turn_page();
    return page_[used_++];
  }

  /// The next results of `bits`: at least one, and at most `count`. They last until the next call.
  std::span<const std::uint64_t> some_bits(std::size_t count) {
    if (used_ == page_.size()) turn_page();
    const std::span some(&page_[used_], std::min(count, page_.size() - used_));
    used_ += some.size();
    return some;
  }

  /// Strictly between 0 and 1.
  double uniform() { return (static_cast<std::int64_t>(bits() >> 12) + 0.5) * 0x1p-52; }

  /// From 0 to count - 1.
  std::size_t below(std::size_t count) { return static_cast<std::size_t>(uniform() * count); }

  template <class Item>
  void shuffle(std::span<Item> items) {
    for (std::size_t i = 1; i < items.size(); ++i) {
      if (const std::size_t other = below(i + 1); other != i) std::swap(items[i], items[other]);
    }
  }

  /// One of `count` choices, in proportion to `weight(i)`.
  template <class Weight>
  std::size_t choose(std::size_t count, Weight weight) {
    return count == 1 ? 0 : choose_by_uniform(uniform(), count, weight).index;
  }

 private:
  void turn_page() {
    dispatch(set_, [&](auto simd) { fill_random_page(simd, key_, pages_++, page_); });
    used_ = 0;
  }

  alignas(64) RandomPage page_{};
  RandomKey key_;
  InstructionSet set_;
  std::uint64_t pages_ = 0;
  std::size_t used_ = page_.size();
};

}  // namespace bcgen

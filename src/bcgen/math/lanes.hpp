#pragma once

// SIMD lanes of the instruction set that this file is compiled for: for *.simd.cpp files only.
// Lanes are the compiler's vector types, which have the arithmetic, comparisons and `?:` of a
// number. All here has internal linkage, so the linker cannot mix up the copies for two sets.

#include <cstddef>
#include <cstring>
#include <span>
#include <xsimd/xsimd.hpp>

#include "bcgen/math/broadcast.hpp"
#include "bcgen/math/dispatch.hpp"

namespace bcgen {

static constexpr InstructionSet this_set = InstructionSet::BCGEN_INSTRUCTION_SET;
static constexpr std::size_t register_bytes = sizeof(xsimd::batch<double>);

using Doubles [[gnu::vector_size(register_bytes)]] = double;
using Floats [[gnu::vector_size(register_bytes)]] = float;

template <class Lanes>
static constexpr std::size_t lane_count = sizeof(Lanes) / sizeof(Lanes{}[0]);

/// `count` numbers as one vector, which may be narrower or wider than a register.
template <class Real, std::size_t count>
struct Pack {
  using type [[gnu::vector_size(count * sizeof(Real))]] = Real;
};

/// Loads and stores convert between float and double as needed.
template <class Lanes = Doubles, class Real>
static inline Lanes load(const Real* from) {
  typename Pack<Real, lane_count<Lanes>>::type values;
  std::memcpy(&values, from, sizeof values);
  return __builtin_convertvector(values, Lanes);
}

template <class Lanes, class Real>
static inline void store(Real* to, Lanes lanes) {
  const auto values = __builtin_convertvector(lanes, typename Pack<Real, lane_count<Lanes>>::type);
  std::memcpy(to, &values, sizeof values);
}

static inline Doubles broadcast(double value) { return broadcast<Doubles>(value); }

/// result[i] = function(x[i]), for arrays of any size. `result` may be `x`.
template <class Number, class Function>
[[gnu::flatten]] static void transform_lanes(std::span<const double> x, std::span<Number> result,
                                             Function function) {
  constexpr std::size_t width = lane_count<Doubles>;
  std::size_t done = 0;
  for (; done + width <= x.size(); done += width) store(&result[done], function(load(&x[done])));
  if (done == x.size()) return;

  Doubles rest = broadcast(1);
  for (std::size_t i = done; i < x.size(); ++i) rest[i - done] = x[i];
  rest = function(rest);
  for (std::size_t i = done; i < x.size(); ++i) result[i] = static_cast<Number>(rest[i - done]);
}

static inline xsimd::batch<double> as_batch(Doubles x) {
  return static_cast<xsimd::batch<double>::register_type>(x);
}

static inline xsimd::batch<float> as_batch(Floats x) {
  return static_cast<xsimd::batch<float>::register_type>(x);
}

static inline Doubles sqrt(Doubles x) { return xsimd::sqrt(as_batch(x)).data; }
static inline Doubles exp(Doubles x) { return xsimd::exp(as_batch(x)).data; }
static inline Doubles log(Doubles x) { return xsimd::log(as_batch(x)).data; }
static inline Doubles min(Doubles a, Doubles b) { return a < b ? a : b; }
static inline Doubles max(Doubles a, Doubles b) { return a > b ? a : b; }
static inline Doubles abs(Doubles x) { return max(x, -x); }

static inline auto sum_of_lanes(auto x) {
#if XSIMD_VERSION_MAJOR >= 9
  return xsimd::reduce_add(as_batch(x));
#else
  return xsimd::hadd(as_batch(x));
#endif
}

}  // namespace bcgen

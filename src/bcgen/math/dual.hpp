#pragma once

#include <array>
#include <functional>

#include "bcgen/math/four_vector.hpp"

namespace bcgen {

/// A number, vector, spinor or current with its exact first derivatives in three directions.
template <class X>
struct Dual {
  X value;
  std::array<X, 3> slope;
};

/// The alternative to Dual where no derivative is wanted.
template <class X>
using Plain = X;

template <class X>
inline constexpr bool is_dual = false;
template <class X>
inline constexpr bool is_dual<Dual<X>> = true;

/// f(x...) as a block: straight code of a few hundred operations, which keeps the registers full.
/// All callers share one copy, which keeps the kernel inside the instruction cache. The same two
/// attributes make a named function a block. Each part of a Dual gets a block of its own.
template <class Function, class... X>
[[gnu::noinline, gnu::flatten]] auto as_block(Function f, const X&... x) {
  return f(x...);
}

/// f(x...) for an f that is linear in its arguments taken together: (f x)' = f x'.
template <class Function, class... X>
auto linear(Function f, const X&... x) {
  if constexpr ((is_dual<X> && ...)) {
    return Dual<decltype(f(x.value...))>{
        as_block(f, x.value...),
        {as_block(f, x.slope[0]...), as_block(f, x.slope[1]...), as_block(f, x.slope[2]...)}};
  } else {
    return f(x...);
  }
}

/// f(a, b) for an f that is linear in each argument: f(a, b)' = f(a', b) + f(a, b').
template <class Function, class A, class B>
auto bilinear(Function f, const A& a, const B& b) {
  if constexpr (!is_dual<A> && !is_dual<B>) {
    return f(a, b);
  } else if constexpr (!is_dual<A>) {
    const auto of = [&](const auto& part) { return as_block(f, a, part); };
    return Dual<decltype(of(b.value))>{of(b.value),
                                       {of(b.slope[0]), of(b.slope[1]), of(b.slope[2])}};
  } else if constexpr (!is_dual<B>) {
    const auto of = [&](const auto& part) { return as_block(f, part, b); };
    return Dual<decltype(of(a.value))>{of(a.value),
                                       {of(a.slope[0]), of(a.slope[1]), of(a.slope[2])}};
  } else {
    const auto product_rule = [f](const auto& x, const auto& dx, const auto& y, const auto& dy) {
      return f(dx, y) + f(x, dy);
    };
    const auto along = [&](int i) {
      return as_block(product_rule, a.value, a.slope[i], b.value, b.slope[i]);
    };
    return Dual<decltype(along(0))>{as_block(f, a.value, b.value), {along(0), along(1), along(2)}};
  }
}

/// `linear` as a block, for an f that has no neighbour to share one with.
template <class Function, class... X>
[[gnu::noinline, gnu::flatten]] auto combine(Function f, const X&... x) {
  return linear(f, x...);
}

template <class... X>
auto sum_of(const X&... x) {
  return combine([](const auto&... parts) { return (... + parts); }, x...);
}

template <class A, class B>
auto times(const A& a, const B& b) {
  return bilinear(std::multiplies{}, a, b);
}

template <class A, class B>
auto contract(const A& a, const B& b) {
  return bilinear([](const auto& u, const auto& v) { return dot(u, v); }, a, b);
}

/// a + b, of which at most one is Dual.
template <class A, class B>
auto shifted(A a, const B& b) {
  if constexpr (is_dual<B>) {
    return shifted(b, a);
  } else if constexpr (is_dual<A>) {
    a.value = a.value + b;
    return a;
  } else {
    return A{a + b};
  }
}

template <class X>
X reciprocal(const X& x) {
  if constexpr (is_dual<X>) {
    const auto inverse = 1 / x.value;
    const auto rate = -inverse * inverse;
    return {inverse, {rate * x.slope[0], rate * x.slope[1], rate * x.slope[2]}};
  } else {
    return 1 / x;
  }
}

}  // namespace bcgen

#pragma once

namespace bcgen {

/// An integer known to the compiler. A formula written for any four-vector costs, for a
/// polarisation such as (0, 1, 0, 0), only the terms that survive.
template <int n>
struct Exact {};

using Zero = Exact<0>;

template <int n>
inline constexpr Exact<n> exactly{};

template <class T>
inline constexpr bool is_exact = false;
template <int n>
inline constexpr bool is_exact<Exact<n>> = true;

/// True of types that multiply an Exact in their own way: vectors, component by component.
template <class T>
inline constexpr bool has_exact_components = false;

template <class T>
concept Inexact = !is_exact<T> && !has_exact_components<T>;

// clang-format off
template <int n>        constexpr Exact<-n>    operator-(Exact<n>)           { return {}; }
template <int n, int m> constexpr Exact<n + m> operator+(Exact<n>, Exact<m>) { return {}; }
template <int n, int m> constexpr Exact<n - m> operator-(Exact<n>, Exact<m>) { return {}; }
template <int n, int m> constexpr Exact<n * m> operator*(Exact<n>, Exact<m>) { return {}; }
// clang-format on

template <int n, Inexact T>
constexpr auto operator*(Exact<n> /*factor*/, const T& x) {
  if constexpr (n == 0) {
    return Zero{};
  } else if constexpr (n == 1) {
    return x;
  } else if constexpr (n == -1) {
    return -x;
  } else {
    return n * x;
  }
}

template <int n, Inexact T>
constexpr T operator+(const T& x, Exact<n> /*term*/) {
  if constexpr (n == 0) {
    return x;
  } else {
    return x + n;
  }
}

// clang-format off
template <int n, Inexact T> constexpr auto operator*(const T& x, Exact<n> e) { return e * x; }
template <int n, Inexact T> constexpr T    operator+(Exact<n> e, const T& x) { return x + e; }
template <int n, Inexact T> constexpr T    operator-(const T& x, Exact<n> e) { return x + -e; }
template <int n, Inexact T> constexpr T    operator-(Exact<n> e, const T& x) { return -x + e; }
// clang-format on

}  // namespace bcgen

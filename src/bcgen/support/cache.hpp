#pragma once

#include <cstddef>
#include <span>

namespace bcgen {

/// Starts to bring memory into the processor's cache, so that a later use need not wait for it.
template <class Thing>
[[gnu::always_inline]] inline void fetch_into_cache(std::span<const Thing> things) {
  constexpr std::size_t cache_line = 64;
  const std::span bytes = std::as_bytes(things);
  for (std::size_t i = 0; i < bytes.size(); i += cache_line) __builtin_prefetch(&bytes[i]);
  __builtin_prefetch(&bytes.back());
}

}  // namespace bcgen

#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace bcgen {

/// Walker's alias method: one of n choices, with given weights, from one look-up.
struct AliasEntry {
  std::uint32_t threshold;
  std::uint32_t alias;
};

/// Appends one entry for each weight.
void append_alias_table(std::vector<double> weights, std::vector<AliasEntry>& entries);

inline std::size_t choose(std::span<const AliasEntry> table, std::uint32_t random) {
  const std::uint64_t scaled = std::uint64_t{random} * table.size();
  const std::uint32_t own = scaled >> 32, rest = scaled;
  const AliasEntry entry = table[own];
  // Arithmetic, because a branch here is a coin toss.
  const std::uint32_t keep = -static_cast<std::uint32_t>(rest < entry.threshold);
  return (own & keep) | (entry.alias & ~keep);
}

}  // namespace bcgen

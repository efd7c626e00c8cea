#include "bcgen/sampling/alias_table.hpp"

#include <numeric>

namespace bcgen {

void append_alias_table(std::vector<double> weights, std::vector<AliasEntry>& entries) {
  const double mean = std::accumulate(weights.begin(), weights.end(), 0.0) / weights.size();
  const std::size_t start = entries.size();
  std::vector<std::uint32_t> light, heavy;
  for (std::uint32_t choice = 0; choice < weights.size(); ++choice) {
    weights[choice] /= mean;
    (weights[choice] < 1 ? light : heavy).push_back(choice);
    entries.push_back({0, choice});
  }
  // Each light choice is topped up to the mean from a heavy one.
  while (!light.empty() && !heavy.empty()) {
    const std::uint32_t taker = light.back(), giver = heavy.back();
    light.pop_back();
    entries[start + taker] = {static_cast<std::uint32_t>(weights[taker] * 0x1p32), giver};
    weights[giver] = (weights[giver] - 1) + weights[taker];
    if (weights[giver] < 1) {
      heavy.pop_back();
      light.push_back(giver);
    }
  }
}

}  // namespace bcgen

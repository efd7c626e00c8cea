#include "bcgen/histogram/histogram_memory.hpp"

#include <fmt/core.h>

#include "bcgen/support/memory.hpp"

namespace bcgen {

void require_memory_for(const HistogramPlan& plan, std::size_t variations) {
  std::size_t bins = 0;
  for (const HistogramDefinition& definition : plan.of_card) bins += definition.edges.size() - 1;
  const double states = plan.states.size();

  // In bytes for each bin. The files' text, which is built in memory, outweighs the sums.
  const double text = 350 * (1 + states) + 100.0 * variations;
  const double sums_with_checkpoint = 3 * sizeof(double) * states * (5 + variations);
  require_memory(bins * (text + sums_with_checkpoint),
                 fmt::format("histograms.custom: the histograms, with {} bins in all,", bins),
                 fmt::format("Give them fewer bins, or define fewer of them.{}",
                             variations > 0 ? " Each scale or PDF weight takes memory too." : ""));
}

}  // namespace bcgen

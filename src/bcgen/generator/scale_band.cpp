#include "bcgen/generator/scale_band.hpp"

namespace bcgen {

Band estimate_scale_band(const std::function<EventBlock(std::uint64_t)>& block_of,
                         const CrossSections& cross_sections, const Reweighting& scales) {
  // An event's ratios scatter by tens of per cent, so these give the ends to a few per mille.
  constexpr std::uint64_t most_blocks = 4, enough_trials = 30000;
  WeightSums sums(cross_sections.states.size(), scales.variations().size());
  for (std::uint64_t index = 0, trials = 0; index < most_blocks && trials < enough_trials;
       ++index) {
    EventBlock block = block_of(index);
    scales.apply(block.events);
    sums.fill(block.events);
    trials += block.tally.trials;
  }
  const double total = cross_sections.total.value;
  return Uncertainty(scales.variations(), {})
      .scale_band(sums.varied(total))
      .value_or(Band{total, total});
}

Band relative_scale_band(std::span<Event> events, std::size_t states, const Reweighting& scales) {
  WeightSums sums(states, scales.variations().size());
  scales.apply(events);
  sums.fill(events);
  return Uncertainty(scales.variations(), {}).scale_band(sums.varied(1)).value_or(Band{1, 1});
}

CrossSections cross_sections_of_run(CrossSections cross_sections, const Uncertainty& uncertainty,
                                    const WeightSums& sums) {
  cross_sections.scale_band = uncertainty.scale_band(sums.varied(cross_sections.total.value))
                                  .value_or(cross_sections.scale_band);
  return cross_sections;
}

}  // namespace bcgen

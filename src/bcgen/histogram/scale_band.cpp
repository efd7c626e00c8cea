#include "bcgen/histogram/scale_band.hpp"

namespace bcgen {

Uncertainty uncertainty_of(const Generator& generator) {
  const auto info = [](const Pdf* set) { return set != nullptr ? set->info() : PdfInfo{}; };
  return {generator.variations(), info(generator.pdf()), info(generator.second_pdf())};
}

Band estimate_scale_band(const Generator& generator) {
  constexpr std::uint64_t most_blocks = events_for_scale_band / events_in_block;
  constexpr std::uint64_t enough_trials = 30000;
  const Reweighting scales = generator.reweighting().scales_only();
  WeightSums sums(generator.states().size(), scales.variations().size());
  for (std::uint64_t index = 0, trials = 0; index < most_blocks && trials < enough_trials;
       ++index) {
    RandomStream random = generator.random_of_block(generator.setup().integration.seed, index);
    EventBlock block = generator.generate(random);
    scales.apply(block.events);
    sums.fill(block.events);
    trials += block.tally.trials;
  }
  const double total = generator.cross_sections().total.value;
  return Uncertainty(scales.variations(), {})
      .scale_band(sums.varied(total))
      .value_or(Band{total, total});
}

Band relative_scale_band(const Generator& generator, std::span<Event> events) {
  const Reweighting scales = generator.reweighting().scales_only();
  WeightSums sums(generator.states().size(), scales.variations().size());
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

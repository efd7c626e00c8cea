#include "bcgen/selection/sample.hpp"

#include <utility>

#include "bcgen/histogram/scale_band.hpp"
#include "bcgen/selection/pilot_file.hpp"
#include "bcgen/selection/unshowered.hpp"

namespace bcgen {

Sample::Sample(Setup setup, const PilotOptions& options)
    : generator_(std::move(setup), options.grid, options.threads, options.progress),
      pilot_(pilot_for(generator_, options)) {}

Sample::Sample(Generator generator, std::optional<Pilot> pilot)
    : generator_(std::move(generator)), pilot_(std::move(pilot)) {}

CrossSections Sample::final_cross_sections() const {
  CrossSections result = generator_.cross_sections();
  if (pilot_) return pilot_->cross_sections.in_place_of(std::move(result));
  result.scale_band = estimate_scale_band(generator_);
  return result;
}

void Sample::save(const std::filesystem::path& grid) const {
  generator_.save(grid);
  if (pilot_) store_pilot(*pilot_, grid);
}

EventBlock Sample::generate(std::uint64_t seed, std::uint64_t index, BlockWork work) const {
  if (!pilot_) return generator_.generate(seed, index, std::move(work));
  RandomStream random = generator_.random_of_block(seed, index);
  EventBlock block =
      select_events(generator_, *pilot_, random, Generator::block_size, work.progress);
  generator_.reweighting().apply(block.events);
  return block;
}

}  // namespace bcgen

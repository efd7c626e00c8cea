#include "bcgen/run/resumption.hpp"

#include <utility>

#include "bcgen/selection/pilot_file.hpp"
#include "bcgen/selection/release_0_2_0.hpp"

namespace bcgen {
namespace {

/// Release 0.2.0 kept the pilot in the grid if there was no shower, and else only two results.
void add_missing_pilot(Checkpoint& checkpoint, const Generator& generator,
                       const PilotOptions& options) {
  std::optional<Pilot> pilot;
  if (options.shower && checkpoint.former_efficiency > 0) {
    pilot = pilot_of_release_0_2_0(generator, checkpoint.former_efficiency,
                                   checkpoint.former_scale_band, options.shower->max_excess);
    complete_tally_of_release_0_2_0(checkpoint.selection, generator.cross_sections());
  } else if (!options.shower) {
    pilot = pilot_for(generator, options);
  }
  if (pilot) checkpoint.pilot = to_text(*pilot);
}

}  // namespace

Sample resumed_sample(Setup setup, PilotOptions options, const OutputFolder& folder,
                      Checkpoint& checkpoint) {
  setup.integration.grid = GridUse::use;
  // Up to release 0.3.0, a run that was given a grid kept no copy of it.
  const bool has_copy = std::filesystem::exists(folder.grid());
  if (has_copy) options.grid = folder.grid();
  if (!std::filesystem::exists(options.grid)) {
    refuse_to_resume(folder.checkpoint(), "its grid is missing", "Give the same --grid as then");
  }
  Generator generator(std::move(setup), options.grid, options.threads, options.progress);
  if (generator.checksum() != checkpoint.grid_checksum) {
    refuse_to_resume(folder.checkpoint(), "it was started with another grid",
                     "Give the same --grid as then");
  }
  if (!has_copy) generator.save(folder.grid());
  if (generator.setup().decay.cuts.empty()) return {std::move(generator), std::nullopt};

  if (checkpoint.pilot.empty()) add_missing_pilot(checkpoint, generator, options);
  std::optional<Pilot> pilot = pilot_in_text(checkpoint.pilot, generator);
  if (!pilot) refuse_to_resume(folder.checkpoint(), "its checkpoint is damaged");
  // The same card may have had other cuts in an earlier release, and only the pilot records them.
  const auto earlier_cuts = pilot->record.find("decay.cuts");
  if (earlier_cuts != pilot->record.end() &&
      earlier_cuts->second != generator.setup().decay_physics.at("decay.cuts")) {
    refuse_to_resume(folder.checkpoint(), "its cuts on the products have another meaning now",
                     "Finish it with the release that began it");
  }
  advise_on_cuts(*pilot, generator.setup().cuts, options.progress);
  return {std::move(generator), std::move(pilot)};
}

}  // namespace bcgen

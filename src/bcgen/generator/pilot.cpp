#include "bcgen/generator/pilot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bcgen/error.hpp"
#include "bcgen/stream/atomic_file.hpp"

namespace bcgen {

std::size_t Pilot::trials_in_piece(const Acceptance& so_far) {
  return static_cast<std::size_t>(piece_size / so_far.candidates_per_trial);
}

Candidates Pilot::piece(Stage stage, std::uint64_t index, const Acceptance& so_far) const {
  // The streams of the integration have the numbers of the subprocesses.
  constexpr std::uint64_t first_stream = 1000;
  RandomStream random(seed, RandomStream::Stage::integration,
                      first_stream + static_cast<std::uint64_t>(stage), index,
                      source.hard.weighing.set);
  return decayed_candidates(source, so_far.thinnings, random, trials_in_piece(so_far));
}

void advise_hadron_cut(const Pilot& pilot, const Acceptance& acceptance) {
  // The spectrum is steep, so the softest of a few that pass lies near the edge.
  const double safe = std::floor(0.75 * acceptance.least_passing_pt);
  if (safe < std::max(1.3 * pilot.hadron_pt_min, 3.0)) return;
  pilot.progress.notice(fmt::format(
      "warning: decay.cuts: very few decays pass them, so this run is slow. Of the first hadrons "
      "whose decay did, the softest had a pT of {:.0f} GeV. With cuts.pt_min = {:.0f} the run is "
      "many times faster, and should lose hardly any event.",
      acceptance.least_passing_pt, safe));
}

const Acceptance& prepare_acceptance(const Pilot& pilot, Physics record, GridFile& grids,
                                     const std::filesystem::path& path) {
  const EventOptions& events = pilot.source.hard.options;
  record["grid"] = fmt::format("checksum {:016x}", checksum_of(grids));
  record["decay.precision"] = fmt::format("{}", pilot.precision);
  record["events.weights"] = events.weights == Weights::weighted ? "weighted"
                             : events.are_capped()               ? "capped"
                                                                 : "kept";
  for (const Variation& variation : pilot.reweighting.variations()) {
    record["variations"] += variation.name + " ";
  }
  if (grids.acceptance && grids.acceptance->record == record) {
    advise_hadron_cut(pilot, *grids.acceptance);
    return *grids.acceptance;
  }

  Acceptance acceptance = learn_thinning(pilot);
  measure_acceptance(pilot, acceptance);
  acceptance.record = std::move(record);
  const Acceptance& kept = grids.acceptance.emplace(std::move(acceptance));
  try {
    if (!path.empty()) write_whole_file(path, to_text(grids));
  } catch (const InputError&) {
    pilot.progress.notice(path.string() +
                          " cannot be written, so the efficiency of decay.cuts is not kept in it.");
  }
  return kept;
}

}  // namespace bcgen

#include "bcgen/selection/pilot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bcgen/error.hpp"
#include "bcgen/selection/pilot_file.hpp"
#include "bcgen/selection/pilot_steps.hpp"
#include "bcgen/stream/checksum.hpp"

namespace bcgen {
namespace {

Physics record_of_pilot(const Generator& generator, const std::optional<PilotShower>& shower) {
  const Setup& setup = generator.setup();
  Physics record = setup.decay_physics;
  record["grid"] = fmt::format("checksum {:016x}", generator.checksum());
  if (shower) {
    record["shower"] = fmt::format("checksum {:08x}", crc_of(shower->settings));
    record["shower.max_excess"] = fmt::format("{}", shower->max_excess);
    return record;
  }
  record["decay.precision"] = fmt::format("{}", setup.decay.precision.value_or(1));
  record["events.weights"] = setup.events.weights == Weights::weighted ? "weighted"
                             : setup.events.are_capped()               ? "capped"
                                                                       : "kept";
  for (const Variation& variation : generator.variations()) {
    record["variations"] += variation.name + " ";
  }
  return record;
}

Pilot pilot_without_shower(const PilotRun& run) {
  Pilot pilot = learn_thinning(run, std::nullopt);
  measure_efficiency(run, pilot);
  return pilot;
}

/// The pilot sees well only what lies within its own reach. So it starts with a generous one, and
/// starts again if the shower turns out to need more.
Pilot pilot_with_shower(const PilotRun& run, const PilotShower& shower) {
  constexpr double margin = 1.2;
  constexpr int most_rounds = 4;
  Reach generous{.factor = margin};
  for (int round = 1;; ++round) {
    Pilot pilot = learn_thinning(run, generous);
    const double factor = fit_reach(run, shower, pilot);
    if (factor <= 1.1 * generous.factor || round == most_rounds) {
      pilot.reach = {factor, pilot.reach.value_or(generous).floor};
      return pilot;
    }
    generous.factor = margin * factor;
  }
}

void warn_of_slow_showers(const Pilot& pilot, Progress& progress) {
  constexpr double least_quick_efficiency = 2e-4;
  const double efficiency = pilot.cross_sections.efficiency.share.value;
  if (efficiency >= least_quick_efficiency) return;
  progress.warn(
      "decay.cuts",
      fmt::format(
          "only about one event in {:.0f} passes them, so this run is slow. If "
          "they ask for a high pT, set cuts.pt_min; `bcgen acceptance` tells how high it may be.",
          1 / efficiency));
}

}  // namespace

RandomStream PilotRun::random(Step step, std::uint64_t piece) const {
  // The streams of the integration have the numbers of the subprocesses.
  constexpr std::uint64_t first_stream = 1000;
  return {generator.setup().integration.seed, RandomStream::Stage::integration,
          first_stream + static_cast<std::uint64_t>(step), piece};
}

void advise_on_cuts(const Pilot& pilot, const Cuts& on_hadron, Progress& progress) {
  if (pilot.reach) return warn_of_slow_showers(pilot, progress);
  // The spectrum is steep, so the softest of a few that pass lies near the edge.
  const double safe = std::floor(0.75 * pilot.least_passing_pt);
  if (safe < std::max(1.3 * on_hadron.pt.low, 3.0)) return;
  progress.warn("decay.cuts",
                fmt::format("very few decays pass them, so this run is slow. Of the first hadrons "
                            "whose decay did, the softest had a pT of {:.0f} GeV. With cuts.pt_min "
                            "= {:.0f} the run is "
                            "many times faster, and should lose hardly any event.",
                            pilot.least_passing_pt, safe));
}

std::optional<Pilot> pilot_for(const Generator& generator, const PilotOptions& options) {
  if (generator.setup().decay.cuts.empty()) return std::nullopt;
  const PilotRun run{generator, options};
  const Physics record = record_of_pilot(generator, options.shower);
  std::optional<Pilot> pilot = stored_pilot(generator, options, record);
  // Without a shower, a new pilot gives this advice as soon as it can.
  const bool owes_advice = pilot || options.shower;
  if (!pilot) {
    pilot = options.shower ? pilot_with_shower(run, *options.shower) : pilot_without_shower(run);
    pilot->cut_costs = measure_cut_costs(run);
    pilot->record = record;
    pilot->k_factor = generator.setup().tuning.k_factor;
    try {
      if (!options.grid.empty()) store_pilot(*pilot, options.grid);
    } catch (const InputError&) {
      options.progress.notice(pilot_file_of(options.grid).string() +
                              " cannot be written, so the pilot run is not kept.");
    }
  }
  // Release 0.2.0 stored none.
  if (!pilot->cut_costs) pilot->cut_costs = measure_cut_costs(run);
  if (owes_advice) advise_on_cuts(*pilot, generator.setup().cuts, options.progress);
  return pilot;
}

void require_decay_cuts(const Setup& setup) {
  if (!setup.decay.cuts.empty()) return;
  throw InputError("decay.cuts",
                   "the card has none, so there is no selection. Give decay.file, and cuts on its "
                   "products under [[decay.cuts]] or decay.acceptance.");
}

}  // namespace bcgen

#include "bcgen/run/run_notices.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/lhe/cms_style.hpp"
#include "bcgen/shower/command_file.hpp"

namespace bcgen {

namespace {

/// What becomes of the decays in Pythia: in the run's own if it `showers`, and in one that reads
/// the LHE file.
void tell_of_decays(const Setup& setup, bool showers, Progress& progress) {
  if (!setup.decay.cascade) return;
  if (!showers) {
    progress.notice(
        "Pythia reads the decays in an LHE file as resonances, and gives them status 22 or 62. "
        "Rivet then misses these particles, and takes their leptons for prompt. For Rivet, set "
        "shower.enabled = true, which gives them status 2.");
    return;
  }
  const auto is_light_lepton = [](const FileParticle& particle) {
    return std::abs(particle.data.code) == 11 || std::abs(particle.data.code) == 13;
  };
  if (setup.decay_file && !setup.engine->radiates &&
      std::ranges::any_of(setup.decay_file->particles, is_light_lepton)) {
    progress.notice(
        "with decay.engine = \"builtin\" the decay file's leptons get no photons. EvtGen gives "
        "them, "
        "with PHOTOS: take that key out.");
  }
}

void warn_of_excess(const Setup& setup, const UnweightingTally& tally, Progress& progress) {
  const EventOptions& events = setup.events;
  // With such cuts a short run tallies only its own events, and its excess scatters.
  constexpr double enough = 1.0 * events_in_block * Pipeline::least_tallied_blocks;
  const double scatter =
      setup.decay.has_cuts()
          ? std::sqrt(enough / std::clamp<double>(events.count,
                                                  Pipeline::selected_at_a_time(*setup.engine),
                                                  enough))
          : 1;
  if (!events.are_capped() || tally.excess() <= scatter * events.max_excess) return;
  progress.warn(
      fmt::format("{:.3g}% of the cross section lay above the cap, more than the {:.3g}% of "
                  "events.max_excess. Lower that key, or set events.overweights = \"keep\".",
                  100 * tally.excess(), 100 * events.max_excess));
}

}  // namespace

void announce_resumption(const Checkpoint& start, bool showers, Progress& progress) {
  const std::string showered = showers ? fmt::format(", {} showered", start.showered_events()) : "";
  progress.notice(fmt::format("resuming after {} events{}.",
                              std::max(start.lhe.events, start.showered_events()), showered));
  if (start.record.version == BCGEN_VERSION) return;
  progress.notice(fmt::format(
      "bcgen {} started this run. The rest of it has the same distribution, but may be other "
      "events than that release would have made{}.",
      start.record.version,
      showers ? ", and the HepMC3 events may then differ from those in the LHE file" : ""));
}

void announce_events(const Plan& plan, const Generator& generator, Progress& progress) {
  progress.notice(fmt::format("the events have the seed {}.", plan.settings.events.seed));
  if (plan.writes_lhe()) warn_of_nanoaod(generator, plan.settings.output.style, progress);
}

void warn_of_events(const Plan& plan, const Sample& sample, const UnweightingTally& tally,
                    Progress& progress) {
  warn_of_fixed_masses(plan.setup, progress);
  warn_of_excess(plan.setup, tally, progress);
  sample.tell_of_dropped_decays(progress);
  tell_of_decays(plan.setup, plan.showers(), progress);
  if (plan.kind == RunKind::selected_after_shower && plan.setup.cuts != Cuts()) {
    progress.notice(
        "with cuts.before_shower, [cuts] may have lost events that pass "
        "decay.cuts after the shower. `bcgen acceptance` tells how many.");
  }
}

std::string excess_in_words(const SelectionTally& selection) {
  const auto [excess, error] = selection.excess_share();
  return fmt::format("({:.2g} +- {:.2g})% of the weight above the cap", 100 * excess, 100 * error);
}

void warn_of_selections_excess(const SelectionTally& selection, const Settings& settings,
                               Progress& progress) {
  const double allowed = settings.shower.allowed_excess();
  if (!settings.events.are_capped() || selection.least_excess_share() <= allowed) return;
  progress.warn(fmt::format(
      "the selection has {}, more than the {:.3g}% of shower.max_excess. Lower that key, or set "
      "events.overweights = \"keep\".",
      excess_in_words(selection), 100 * allowed));
}

void report_showers(const Checkpoint& end, const Settings& settings, Progress& progress) {
  end.shower.require_even_failures(FailureTally::Look::last);
  progress.notice(end.shower.report());
  warn_of_selections_excess(end.selection, settings, progress);
}

}  // namespace bcgen

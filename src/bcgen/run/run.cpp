#include "bcgen/run/run.hpp"

#include <algorithm>
#include <iterator>
#include <optional>

#include "bcgen/card/card.hpp"
#include "bcgen/card/stored_masses.hpp"
#include "bcgen/error.hpp"
#include "bcgen/histogram/histogram_memory.hpp"
#include "bcgen/lhe/cms_style.hpp"
#include "bcgen/run/earlier_result.hpp"
#include "bcgen/run/event_writing.hpp"
#include "bcgen/run/publishing.hpp"
#include "bcgen/run/resumption.hpp"
#include "bcgen/run/run_notices.hpp"
#include "bcgen/selection/pilot_file.hpp"
#include "bcgen/shower/command_file.hpp"
#include "bcgen/stream/atomic_file.hpp"

namespace bcgen {
namespace {

void require_fit_for_pipe(const Settings& settings, const RunOptions& options) {
  if (!is_pipe(options.pipe)) {
    throw InputError(options.pipe.string() +
                     ": is no pipe. Make one with mkfifo, or give '-' for standard output.");
  }
  if (options.resume) {
    throw InputError(
        "--resume: a run that writes to a pipe cannot be resumed. Give --output a folder.");
  }
  if (settings.output.events_per_file != 0) {
    throw InputError(
        "output.events_per_file: events that go to a pipe cannot be split into files. Set it to 0, "
        "or give --output a folder.");
  }
  if (settings.cuts_after_shower()) {
    throw InputError(
        "decay.cuts: a run that cuts after the shower writes no LHE events, since showering them "
        "again would be biased. Give --output a folder and no pipe, or set shower.enabled = "
        "false.");
  }
  if (options.folder.empty() && settings.shower.enabled) {
    throw InputError(
        "shower.enabled: showered events need a folder. Give --output DIR; --pipe can then send "
        "the LHE events to the pipe.");
  }
}

std::vector<std::string> event_names_in_folder(const Settings& settings, const RunOptions& options,
                                               const Checkpoint& start) {
  std::vector<std::string> names;
  const auto add = [&](const EventFileKind& kind) {
    std::ranges::move(event_file_names(settings.output, settings.events.count, kind),
                      std::back_inserter(names));
  };
  if (options.pipe.empty() && !settings.cuts_after_shower()) add(lhe_files);
  if (settings.shower.enabled) add(hepmc_files);
  if (settings.shower.enabled && start.has_signal_table()) add(signal_files);
  return names;
}

HadronsPlotted hadrons_plotted(const Settings& settings, const Checkpoint& start) {
  // Release 0.2.0 had the same bins for both, and its sums must go on in them.
  return settings.cuts_after_shower() && start.identity.version != "0.2.0"
             ? HadronsPlotted::showered
             : HadronsPlotted::hard;
}

/// Before any work is done. Publishing checks again, with the names of all the histograms.
void require_room_for_results(const OutputFolder& folder, std::vector<std::string> names,
                              const HistogramOptions& histograms) {
  names.insert(names.end(), {commands_name, OutputFolder::summary_name, "report.html"});
  if (histograms.standard) names.emplace_back("histograms/pt.dat");
  for (const HistogramDefinition& custom : histograms.custom) {
    names.push_back("histograms/" + custom.name + ".dat");
  }
  if (histograms.standard || !histograms.custom.empty()) {
    names.insert(names.end(), {"histograms.csv", "histograms.yoda"});
  }
  EarlierResult(folder.path()).require_room(names);
}

/// Only now, when no input can be refused any more, is earlier work given up.
void start_anew(const OutputFolder& folder, const Generator& generator, const RunOptions& options,
                const Checkpoint& start, Progress& progress) {
  if (std::filesystem::exists(folder.checkpoint())) {
    progress.notice(folder.path().string() +
                    ": discarding an unfinished run, since --resume was not given.");
  }
  folder.discard_work();
  if (options.pipe.empty()) {
    if (options.grid.empty()) generator.save(folder.grid());
    save_checkpoint(folder.checkpoint(), start);
  } else if (folder.other_event_files({}).empty()) {
    // The pipe's reader needs this before the first event; but not at an earlier sample's cost.
    EarlierResult(folder.path()).keep_if_edited(commands_name, {}, progress);
    write_whole_file(folder.path() / commands_name, pythia_commands(generator.setup()));
  }
}

/// What can be said of the events once they are made.
void warn_of_events(const Settings& settings, const Generator& generator,
                    const UnweightingTally& tally, Progress& progress) {
  warn_of_fixed_masses(generator.setup(), progress);
  warn_of_excess(settings.events, settings.decay, tally, progress);
  generator.tell_of_dropped_decays(progress);
  tell_of_decays(generator.setup(), settings.shower.enabled, progress);
  if (settings.cuts_after_shower() && settings.cuts != Cuts()) {
    progress.notice(
        "the card's [cuts] act on the hadron before the shower, and may have lost events that pass "
        "decay.cuts after it. `bcgen acceptance` tells how many.");
  }
}

RunResult run_into_pipe(const ResolvedCard& card, const RunOptions& options, Progress& progress) {
  const Settings& settings = card.settings;
  const Sample sample(card.setup, {options.grid, options.threads, progress});
  const Generator& generator = sample.generator();
  RunResult result{sample.cross_sections()};
  if (options.header_only) {
    write_lhe_header(settings, sample, options.pipe);
  } else {
    warn_of_nanoaod(generator, settings.output.style, progress);
    HistogramSet none({}, generator.states().size(), generator.variations().size());
    result.tally =
        write_events({settings, options, sample, nullptr, nullptr, none, progress}, {}).state.tally;
  }
  warn_of_events(settings, generator, result.tally, progress);
  return result;
}

RunResult run_into_folder(ResolvedCard card, const RunOptions& options, Progress& progress) {
  const auto& [settings, setup] = card;
  const OutputFolder folder(options.folder);
  const bool resuming = options.resume && std::filesystem::exists(folder.checkpoint());
  Checkpoint start = resuming ? read_checkpoint(folder.checkpoint()) : Checkpoint();
  if (resuming) {
    const Settings stored = parse_stored_card(start.identity.card, folder.checkpoint());
    card = with_masses_of(stored, std::move(card), progress);
  }
  std::vector<std::string> names = event_names_in_folder(settings, options, start);
  require_room_for_results(folder, names, settings.histograms);
  Remarks remarks = options.card_remarks;
  NoticeLog warnings(progress, remarks, NoticeLog::Keeps::warnings);
  std::optional<Shower> shower;
  if (settings.shower.enabled) shower.emplace(settings.shower, setup, warnings);

  // Before the training, and again when the number of extra weights is known.
  const HistogramPlan plan =
      plan_histograms(settings.histograms, setup, hadrons_plotted(settings, start));
  require_memory_for(plan, 0);

  if (resuming) {
    require_same_run(folder.checkpoint(), start.identity, identity_of(card));
  } else {
    start.identity = identity_of(card);
  }
  PilotOptions pilot{options.grid, options.threads, warnings};
  if (shower) pilot.shower = shower->for_pilot();
  const Sample sample =
      resuming ? resumed_sample(setup, pilot, folder, start) : Sample(setup, pilot);
  const Generator& generator = sample.generator();
  require_memory_for(plan, generator.variations().size());
  if (resuming) {
    announce_resumption(start, shower.has_value(), progress);
    warn_of_earlier_decays(start, setup, warnings);
    warn_of_missing_signal_table(start, warnings);
  } else {
    if (options.resume) progress.notice("nothing to resume; starting from the first event.");
    start.grid_checksum = generator.checksum();
    if (const std::optional<Pilot>& learnt = sample.pilot()) start.pilot = to_text(*learnt);
    start_anew(folder, generator, options, start, progress);
  }

  if (!settings.cuts_after_shower()) warn_of_nanoaod(generator, settings.output.style, warnings);
  HistogramSet histograms(plan.all(), plan.states.size(), generator.variations().size());
  const WrittenEvents events = write_events(
      {settings, options, sample, shower ? &*shower : nullptr, &folder, histograms, progress},
      std::move(start));
  if (shower) {
    report_showers(events.state, settings.events, settings.shower.allowed_excess(), warnings);
  }

  NoticeLog notices(progress, remarks, NoticeLog::Keeps::all);
  warn_of_events(settings, generator, events.state.tally, notices);
  publish_results(folder, {settings, sample, events, plan, histograms, remarks}, names, progress);
  for (const std::string& name : folder.other_event_files(names)) {
    progress.notice("warning: " + (folder.path() / name).string() + " is no part of this run.");
  }
  return {events.cross_sections, events.state.tally, std::move(names), events.state.selection};
}

}  // namespace

RunResult run(const ResolvedCard& card, const RunOptions& options, Progress& progress) {
  if (options.header_only && !options.folder.empty()) {
    throw InputError("--header-only: needs --output - or a pipe, since it makes no other results.");
  }
  if (!options.pipe.empty() || options.folder.empty()) require_fit_for_pipe(card.settings, options);
  return options.folder.empty() ? run_into_pipe(card, options, progress)
                                : run_into_folder(card, options, progress);
}

}  // namespace bcgen

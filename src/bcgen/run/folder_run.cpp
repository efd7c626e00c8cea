#include "bcgen/run/folder_run.hpp"

#include <algorithm>
#include <iterator>
#include <optional>

#include "bcgen/card/card.hpp"
#include "bcgen/card/stored_masses.hpp"
#include "bcgen/card/typed_paths.hpp"
#include "bcgen/generator/event_physics.hpp"
#include "bcgen/histogram/histogram_memory.hpp"
#include "bcgen/lhe/cms_style.hpp"
#include "bcgen/math/instruction_set.hpp"
#include "bcgen/run/earlier_result.hpp"
#include "bcgen/run/earlier_sample.hpp"
#include "bcgen/run/event_writing.hpp"
#include "bcgen/run/publishing.hpp"
#include "bcgen/run/resumption.hpp"
#include "bcgen/run/run_notices.hpp"
#include "bcgen/selection/pilot_file.hpp"
#include "bcgen/shower/command_file.hpp"
#include "bcgen/stream/atomic_file.hpp"

namespace bcgen {
namespace {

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
  return settings.cuts_after_shower() && start.record.version != "0.2.0" ? HadronsPlotted::showered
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

/// Only now, when no input can be refused any more, is unfinished work given up.
void start_anew(const OutputFolder& folder, const Generator& generator, const RunOptions& options,
                const Checkpoint& start, Progress& progress) {
  folder.discard_work();
  if (options.pipe.empty()) {
    // Others may train the user's grid further, or remove it.
    generator.save(folder.grid());
    save_checkpoint(folder.checkpoint(), start);
    options.on_resumable();
  } else if (folder.other_event_files({}).empty()) {
    // The pipe's reader needs this before the first event; but not at an earlier sample's cost.
    EarlierResult(folder.path()).keep_if_edited(commands_name, {}, progress);
    write_whole_file(folder.path() / commands_name, pythia_commands(generator.setup()));
  }
}

Checkpoint first_checkpoint(RunRecord record, const Sample& sample, const RunOptions& options) {
  return {.record = std::move(record),
          .instruction_set = std::string(name_of(default_instruction_set())),
          .overwrites = options.earlier == EarlierWork::overwrite,
          .grid_checksum = sample.generator().checksum(),
          .pilot = sample.pilot() ? to_text(*sample.pilot()) : ""};
}

/// Whether the folder's sample must be moved aside. Throws InputError if it may not be, and would
/// be lost.
bool is_in_the_way(const EarlierSample& sample, const RunRecord& run, const RunOptions& options) {
  const std::optional<std::string> loss = sample.loss_by(run);
  if (!loss || options.earlier == EarlierWork::move_aside) return loss.has_value();
  throw InputError(options.folder.string() + ": " + *loss +
                   ". Choose another --output, or give --overwrite to replace it.");
}

/// `unfinished` is the folder's checkpoint, if the run is to go on from that.
RunResult run_from(std::optional<Checkpoint> unfinished, ResolvedCard card,
                   const OutputFolder& folder, const RunOptions& options, Progress& progress) {
  const bool resuming = unfinished.has_value();
  Checkpoint start = std::move(unfinished).value_or(Checkpoint());
  if (resuming && start.record.version != BCGEN_VERSION) {
    const Settings stored = parse_stored_card(start.record.card, folder.checkpoint());
    card = with_masses_of(stored, std::move(card), progress);
  } else if (resuming) {
    card = with_masses_of_grid(folder.grid(), std::move(card), progress);
  }
  const Settings settings = with_typed_paths(card.settings);
  const Setup& setup = card.setup;
  std::vector<std::string> names = event_names_in_folder(settings, options, start);
  require_room_for_results(folder, names, settings.histograms);
  Remarks remarks = options.card_remarks;
  NoticeLog warnings(progress, remarks, NoticeLog::Keeps::warnings);
  std::optional<Shower> started;
  const Shower* shower =
      settings.shower.enabled ? &started.emplace(card.settings.shower, setup, warnings) : nullptr;
  const ShowerRecord shower_record = record_of_shower(card, shower);

  // Before the training, and again when the number of extra weights is known.
  const HistogramPlan plan =
      plan_histograms(settings.histograms, setup, hadrons_plotted(settings, start));
  require_memory_for(plan, 0);

  const EarlierSample earlier(folder, names);
  const bool overwrites = options.earlier == EarlierWork::overwrite;
  bool moves_aside = false;
  // Only earlier work needs it before the generator has read the PDFs.
  Physics physics;
  if (resuming || (earlier.exists() && !overwrites)) {
    physics = physics_of_run(settings, physics_of_events(setup), shower_record);
    const RunRecord as_finished{BCGEN_VERSION, to_toml(settings), physics};
    const auto same = options.pipe.empty() ? earlier.as_result_of(as_finished) : std::nullopt;
    if (same && !overwrites) {
      return {.cross_sections = {.total = same->cross_section}, .was_there = true};
    }
    if (resuming) {
      require_same_run(folder.checkpoint(), start,
                       {BCGEN_VERSION, to_stored_toml(settings), physics}, shower_record.texts);
      options.on_resumable();
    }
    moves_aside = !overwrites && !start.overwrites && is_in_the_way(earlier, as_finished, options);
  }

  PilotOptions pilot{options.grid, options.threads, warnings};
  if (shower != nullptr) pilot.shower = shower->for_pilot();
  const Sample sample =
      resuming ? resumed_sample(setup, pilot, folder, start) : Sample(setup, pilot);
  const Generator& generator = sample.generator();
  require_memory_for(plan, generator.variations().size());
  if (physics.empty()) {
    physics = physics_of_run(settings, physics_of_events(generator.setup(), generator.physics()),
                             shower_record);
  }
  if (moves_aside) earlier.move_aside(progress);
  if (resuming) {
    announce_resumption(start, shower != nullptr, progress);
    warn_of_earlier_decays(start, setup, warnings);
    warn_of_missing_signal_table(start, warnings);
  } else {
    start = first_checkpoint({BCGEN_VERSION, to_stored_toml(settings), physics}, sample, options);
    start_anew(folder, generator, options, start, progress);
  }

  announce_seed(settings.events, progress);
  if (!settings.cuts_after_shower()) warn_of_nanoaod(generator, settings.output.style, warnings);
  HistogramSet histograms(plan.all(), plan.states.size(), generator.variations().size());
  const WrittenEvents events = write_events(
      {settings, options, sample, shower, &folder, histograms, progress}, std::move(start));
  if (shower != nullptr) {
    report_showers(events.state, settings.events, settings.shower.allowed_excess(), warnings);
  }

  NoticeLog notices(progress, remarks, NoticeLog::Keeps::all);
  warn_of_events(settings, generator, events.state.tally, notices);
  publish_results(
      folder, {settings, sample, events, plan, histograms, remarks, physics, shower_record.texts},
      names, progress);
  for (const std::string& name : folder.other_event_files(names)) {
    progress.warn((folder.path() / name).string() + " is no part of this run.");
  }
  return {events.cross_sections, events.state.tally, std::move(names), events.state.selection};
}

}  // namespace

RunResult run_into_folder(const ResolvedCard& card, const RunOptions& options, Progress& progress) {
  const OutputFolder folder(options.folder);
  try {
    if (std::filesystem::exists(folder.checkpoint())) {
      if (!options.pipe.empty()) {
        refuse_to_resume(folder.checkpoint(), "the events are now to go to a pipe",
                         "Run without it");
      }
      return run_from(read_checkpoint(folder.checkpoint()), card, folder, options, progress);
    }
  } catch (const CannotResume& refusal) {
    if (options.earlier != EarlierWork::overwrite) throw;
    progress.notice(folder.path().string() + ": discarding an unfinished run: " + refusal.reason() +
                    ".");
  }
  return run_from(std::nullopt, card, folder, options, progress);
}

}  // namespace bcgen

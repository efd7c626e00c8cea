#include "bcgen/run/run.hpp"

#include "bcgen/card/typed_paths.hpp"
#include "bcgen/error.hpp"
#include "bcgen/lhe/cms_style.hpp"
#include "bcgen/run/event_writing.hpp"
#include "bcgen/run/folder_run.hpp"
#include "bcgen/run/run_notices.hpp"

namespace bcgen {
namespace {

void require_fit_for_pipe(const Settings& settings, const RunOptions& options) {
  if (!is_pipe(options.pipe)) {
    throw InputError(options.pipe.string() +
                     ": is no pipe. Make one with mkfifo, or give '-' for standard output.");
  }
  if (settings.output.events_per_file != 0) {
    throw InputError("output.events_per_file",
                     "events that go to a pipe cannot be split into files. Set it to 0, "
                     "or give --output a folder.");
  }
  if (settings.cuts_after_shower()) {
    throw InputError(
        "decay.cuts",
        "a run that cuts after the shower writes no LHE events, since showering them "
        "again would be biased. Give --output a folder and no pipe, or set shower.enabled = "
        "false.");
  }
  if (options.folder.empty() && settings.shower.enabled) {
    throw InputError("shower.enabled",
                     "showered events need a folder. Give --output DIR; --pipe can then send "
                     "the LHE events to the pipe.");
  }
}

RunResult run_into_pipe(const ResolvedCard& card, const RunOptions& options, Progress& progress) {
  const Settings settings = with_typed_paths(card.settings);
  const Sample sample(card.setup, {options.grid, options.threads, progress});
  const Generator& generator = sample.generator();
  RunResult result{sample.cross_sections()};
  if (options.header_only) {
    write_lhe_header(settings, sample, options.pipe);
  } else {
    warn_of_nanoaod(generator, settings.output.style, progress);
    announce_seed(settings.events, progress);
    HistogramSet none({}, generator.states().size(), generator.variations().size());
    result.tally =
        write_events({settings, options, sample, nullptr, nullptr, none, progress}, {}).state.tally;
  }
  warn_of_events(settings, generator, result.tally, progress);
  return result;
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

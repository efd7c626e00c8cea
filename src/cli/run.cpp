#include "bcgen/run/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <memory>

#include "bcgen/error.hpp"
#include "bcgen/run/event_files.hpp"
#include "bcgen/run/run_notices.hpp"
#include "bcgen/stream/output_file.hpp"
#include "cli/array_job.hpp"
#include "cli/card_options.hpp"
#include "cli/commands.hpp"
#include "cli/cross_section_table.hpp"
#include "cli/stoppable_progress.hpp"

namespace bcgen::cli {
namespace {

struct RunArguments {
  CardOptions card;
  std::string output;  ///< empty unless it is given
  std::string pipe;
  bool resume = false;
  bool overwrite = false;
  bool header_only = false;
};

RunOptions run_options(const RunArguments& arguments, const Settings& settings) {
  RunOptions options{.pipe = arguments.pipe,
                     .grid = arguments.card.grid(),
                     .threads = arguments.card.threads(),
                     .earlier = EarlierWork::move_aside,
                     .header_only = arguments.header_only};
  if (!arguments.output.empty()) {
    options.folder = arguments.output;
    options.earlier = EarlierWork::keep;
  }
  if (arguments.overwrite) options.earlier = EarlierWork::overwrite;
  if (is_pipe(options.folder)) {
    if (!options.pipe.empty()) throw InputError("--output: with --pipe it must be a folder.");
    options.pipe = std::exchange(options.folder, {});
  } else if (options.pipe.empty()) {
    const std::filesystem::path events =
        options.folder /
        event_file_names(settings.output, settings.events.count, lhe_files).front();
    if (is_pipe(events)) options.pipe = events;
  }
  if (arguments.resume && !options.pipe.empty()) {
    throw InputError(
        "--resume: a run that writes to a pipe cannot be resumed. Give --output a folder.");
  }
  return options;
}

std::string written_files(std::uint64_t count, const OutputOptions& output,
                          const RunOptions& options, const std::vector<std::string>& files) {
  std::string text;
  if (!options.pipe.empty()) {
    text = fmt::format("Wrote {} events to {}\n", options.header_only ? 0 : count,
                       options.pipe == "-" ? "standard output" : options.pipe.string());
  }
  for (const auto& [kind, events] : {std::pair{lhe_files, "events"},
                                     {hepmc_files, "showered events"},
                                     {signal_files, "decay chains"}}) {
    const std::string first = event_file_names(output, count, kind).front();
    if (std::ranges::find(files, first) == files.end()) continue;
    text += fmt::format("Wrote {} {} to {}{}\n", count, events, (options.folder / first).string(),
                        output.events_per_file == 0 ? "" : " and on");
  }
  if (options.folder.empty()) return text;
  return text +
         fmt::format("The plots and tables are in {}\n", (options.folder / "report.html").string());
}

std::string closing_lines(const RunOptions& options, const RunResult& result) {
  const Settings& settings = result.plan.settings;
  if (result.was_there) {
    const auto [value, error] = result.cross_sections.total;
    return fmt::format(
        "The sample is already there: {} has its {} events, with the seed {} and {:.6g} +- {:.3g} "
        "pb.\n",
        options.folder.string(), settings.events.count, settings.events.seed, value, error);
  }
  std::string text = cross_section_table(result.plan.setup, result.cross_sections);
  if (settings.events.weights == Weights::unit) {
    text += fmt::format("Unweighting: {:.1f}% efficiency, {:.2g}% of the weight above the cap.\n",
                        100 * result.tally.efficiency(), 100 * result.tally.excess());
  }
  if (const SelectionTally& selection = result.selection; selection.showered > 0) {
    const double events = settings.events.count;
    text += fmt::format("For each event {:.3g} showers were begun and {:.3g} completed, with {}.\n",
                        selection.showered / events, selection.completed / events,
                        excess_in_words(selection));
  }
  return text + written_files(settings.events.count, settings.output, options, result.files);
}

void run_with(const RunArguments& arguments) {
  StoppableProgress progress;
  arguments.card.with_card([&](const ParsedCard& card) {
    if (!arguments.header_only && !arguments.card.sets("events.seed")) refuse_array_job();
    RunOptions options = run_options(arguments, card.settings);
    options.on_resumable = [&] { progress.advise("The same command goes on from here."); };
    const char* advice =
        "It had made no event yet, and the same command starts an unfinished training or pilot run "
        "from its beginning.";
    RunResult result;
    try {
      progress.guard(!options.pipe.empty(), advice, [&] {
        const std::jthread watchdog = progress.end_if_unanswered();
        result = run(card, options, progress);
      });
    } catch (const std::system_error& failure) {
      if (!options.pipe.empty()) throw;
      throw std::runtime_error(std::string(failure.what()) + ". " + progress.advice());
    }
    if (result.was_there) {
      progress.notice(options.folder.string() +
                      " already has this sample, so nothing was made. For other events give "
                      "another --seed, and to make it again --overwrite.");
    }
    // Standard output may be the pipe, under any name.
    const std::string text = closing_lines(options, result);
    if (options.pipe.empty()) return print(text);
    std::fputs(text.c_str(), stderr);
  });
}

}  // namespace

void add_run_command(CLI::App& program) {
  const auto arguments = std::make_shared<RunArguments>();
  Command command(program, "run", "Generate events, with their cross sections and histograms");
  CardOptions& card = arguments->card;
  card.may_shower = true;
  card.add_to(command);
  card.add_key(command, {"--events", "N", "How many events; events.count"}, "events.count");
  card.add_key(command, {"--seed", "S", "Each seed gives other events; events.seed"},
               "events.seed");
  card.add_threads(command);
  command.text({"-o,--output", "DIR",
                "The folder for the results, by default bcgen-output;\n"
                "or '-' or a pipe, for the LHE events alone"},
               arguments->output);
  card.add_grid(command);
  command.text({"--pipe", "PIPE", "Send the LHE events to PIPE or '-', and the rest to DIR"},
               arguments->pipe);
  command.flag("--overwrite", "Replace the sample in DIR, or the unfinished work of another run",
               arguments->overwrite);
  command.flag("--resume", "Go on with this run's unfinished work in DIR; that is the default",
               arguments->resume);
  command.flag("--header-only", "With --output -, write an LHE file that has no events",
               arguments->header_only);
  command.footer(
      R"(DIR gets summary.json, report.html, histograms and the events of the card's events.level:
events.lhe for "hard", signal.csv for "signal", and also events.hepmc for "full".
The same command again goes on with an interrupted run. A DIR that has another sample is refused;
without --output, that sample moves to bcgen-output-1, -2 and so on.

Examples:
  bcgen run --events 1e6 --set cuts.pt_min=8 --output sample
  bcgen run my.toml --grid my.grid --seed 7 --set output.compression=zstd --output job7)");
  command.on_run([arguments] { run_with(*arguments); });
}

}  // namespace bcgen::cli

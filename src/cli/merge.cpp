#include "bcgen/check/merge.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <memory>

#include "bcgen/error.hpp"
#include "bcgen/merge/signal_merge.hpp"
#include "bcgen/merge/summary_merge.hpp"
#include "bcgen/run/own_files.hpp"
#include "bcgen/signal/signal_reader.hpp"
#include "bcgen/store/stored_summary.hpp"
#include "bcgen/stream/draft_file.hpp"
#include "bcgen/stream/output_file.hpp"
#include "cli/commands.hpp"
#include "cli/stoppable_progress.hpp"

namespace bcgen::cli {
namespace {

struct MergeArguments {
  std::vector<std::string> files;
  std::string output;
  std::uint64_t threads = 1;
  bool overwrite = false;
};

std::string merged_in_words(const std::string& output, std::uint64_t events,
                            const Estimate& total) {
  return fmt::format("{}: {} events, {:.6g} +- {:.3g} pb\n", output, events, total.value,
                     total.error);
}

void merge_summaries(const MergeArguments& arguments) {
  TerminalProgress progress;
  require_room_for_file(arguments.output, FileKind::summary, arguments.overwrite);
  const std::string text =
      merged_summary({arguments.files.begin(), arguments.files.end()}, progress);
  DraftFile draft(arguments.output);
  OutputFile(draft.path(), Compression::none).write_piece(text);
  draft.publish();
  if (const std::optional<SummaryFacts> all = facts_of_summary(arguments.output)) {
    print(merged_in_words(arguments.output, all->events, all->cross_section));
  }
}

/// Standard output may be the result, under any name.
void tell_of_result(const std::string& output, const std::string& text) {
  if (!is_pipe(output)) return print(text);
  std::fputs(text.c_str(), stderr);
}

void merge_tables(const MergeArguments& arguments) {
  StoppableProgress progress;
  require_room_for_file(arguments.output, FileKind::signal, arguments.overwrite);
  std::uint64_t events = 0;
  progress.guard(is_pipe(arguments.output), "Nothing was written.", [&] {
    events = merge_signal_tables({arguments.files.begin(), arguments.files.end()}, arguments.output,
                                 progress);
  });
  tell_of_result(arguments.output, fmt::format("{}: {} events\n", arguments.output, events));
}

void merge_files(const MergeArguments& arguments) {
  for (const std::string& input : arguments.files) {
    if (std::error_code missing; std::filesystem::equivalent(input, arguments.output, missing)) {
      throw InputError(arguments.output + ": is also an input. Choose another --output.");
    }
  }
  if (has_name_of_table(arguments.files.front())) return merge_tables(arguments);
  if (arguments.files.front().ends_with(".json")) return merge_summaries(arguments);
  StoppableProgress progress;
  require_room_for_file(arguments.output, FileKind::lhe, arguments.overwrite);
  LheHeader header;
  progress.guard(is_pipe(arguments.output), "Nothing was written.", [&] {
    header = merge({arguments.files.begin(), arguments.files.end()}, arguments.output,
                   static_cast<unsigned>(arguments.threads), progress);
  });
  tell_of_result(arguments.output,
                 merged_in_words(arguments.output, header.events(), header.total_cross_section()));
}

}  // namespace

void add_merge_command(CLI::App& program) {
  const auto arguments = std::make_shared<MergeArguments>();
  Command command(program, "merge",
                  "Join the LHE files, signal tables or summaries of several jobs");
  command.texts(
      {"FILE", "", "LHE files or signal.csv, also compressed; or each job's summary.json", true},
      arguments->files);
  command.text({"-o,--output", "FILE", "Compressed if it ends in .gz, .xz or .zst; or '-'", true},
               arguments->output);
  command.flag("--overwrite", "Replace an earlier result of that name", arguments->overwrite);
  command.threads(arguments->threads);
  command.footer(
      "It refuses files with different physics or output styles, files that repeat a seed,\nand "
      "broken files.");
  command.on_run([arguments] { merge_files(*arguments); });
}

}  // namespace bcgen::cli

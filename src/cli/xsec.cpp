#include <memory>

#include "bcgen/pipeline/sample.hpp"
#include "bcgen/report/summary.hpp"
#include "cli/card_options.hpp"
#include "cli/commands.hpp"
#include "cli/cross_section_table.hpp"
#include "cli/terminal_progress.hpp"

namespace bcgen::cli {
namespace {

struct XsecOptions {
  CardOptions card;
  bool json = false;
};

void print_cross_sections(const XsecOptions& options) {
  TerminalProgress progress;
  Remarks remarks;
  NoticeLog notices(progress, remarks, NoticeLog::Keeps::all);
  NoticeLog warnings(progress, remarks, NoticeLog::Keeps::warnings);
  options.card.with_card([&](const ParsedCard& card) {
    const Plan plan = without_shower(options.card.plan_of(card, no_progress()));
    plan.tell_notices(notices);
    const Sample sample =
        prepare_sample(plan.setup, options.card.grid(), {options.card.threads(), warnings});
    progress.clear();
    print(options.json ? summary_json(sample, to_toml(plan.recorded), remarks)
                       : cross_section_table(plan.setup, sample.cross_sections));
  });
}

}  // namespace

void add_xsec_command(CLI::App& program) {
  Command command(program, "xsec", "Compute the cross sections, without events");
  const auto options = std::make_shared<XsecOptions>();
  options->card.add_to(command);
  options->card.add_threads(command);
  options->card.add_grid(command);
  command.flag("--json", "Print the summary as JSON in place of the table", options->json);
  command.footer(
      "Examples:\n"
      "  bcgen xsec --set cuts.pt_min=10 --set cuts.y_max=2.5\n"
      "  bcgen xsec my.toml --grid my.grid --json      also trains the grid for later runs");
  command.on_run([options] { print_cross_sections(*options); });
}

}  // namespace bcgen::cli

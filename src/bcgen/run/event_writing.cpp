#include "bcgen/run/event_writing.hpp"

#include <utility>

#include "bcgen/check/check.hpp"
#include "bcgen/histogram/scale_band.hpp"
#include "bcgen/stream/broken_file.hpp"

namespace bcgen {
namespace {

std::vector<std::filesystem::path> drafts_of(const EventWriting& job, const EventFileKind& kind) {
  std::vector<std::filesystem::path> paths;
  for (const std::string& name :
       event_file_names(job.settings.output, job.settings.events.count, kind)) {
    paths.push_back(job.folder->draft(name));
  }
  return paths;
}

/// For events without a checksum, which can be checked only once their file is whole.
void require_sound_lhe(const EventWriting& job) {
  try {
    for (const std::filesystem::path& path : drafts_of(job, lhe_files)) {
      check_lhe(path, {job.options.threads}, job.progress);
    }
  } catch (const BrokenFile& fault) {
    refuse_to_resume(job.folder->checkpoint(),
                     std::string("the unfinished events have been damaged (") + fault.what() + ")");
  }
}

void write_hard_events(const EventWriting& job, EventLoop& loop) {
  const std::filesystem::path& pipe = job.options.pipe;
  LheOutput lhe(job.settings, job.sample,
                pipe.empty() ? drafts_of(job, lhe_files) : std::vector{pipe}, loop.state());
  HistogramOutput histograms(job.histograms);
  std::vector<Output*> others;
  if (job.folder != nullptr) others.push_back(&histograms);
  loop.run(*hard_events(job.sample), {&lhe}, others);
  if (!loop.state().lhe.checksum) require_sound_lhe(job);
}

/// Into the HepMC3 file and the signal table.
void write_full_events(const EventWriting& job, Source& source,
                       HepMcOutput::CrossSectionsOfEvents cross_sections, EventLoop& loop,
                       std::vector<Output*> other_outputs = {}) {
  const Generator& generator = job.sample.generator();
  const HepMcFormat format = job.shower->format(generator);
  HepMcOutput hepmc(job.settings, format, std::move(cross_sections), drafts_of(job, hepmc_files),
                    loop.state());
  SignalOutput signal(job.settings, {generator, format}, drafts_of(job, signal_files),
                      loop.state());
  std::vector<FileOutput*> files{&hepmc};
  if (loop.state().has_signal_table()) files.push_back(&signal);
  loop.run(source, std::move(files), std::move(other_outputs));
}

/// After the hard events, whose weights give the cross sections under the variations. Gives the
/// cross sections that Pythia's vetoes leave.
CrossSections write_showered_events(const EventWriting& job, EventLoop& loop) {
  const CrossSections& before = job.sample.cross_sections();
  HepMcOutput::CrossSectionsOfEvents of_events = HepMcOutput::KnownCrossSections{
      before.total, job.histograms.weight_sums().varied(before.total.value)};
  if (job.shower->may_veto()) {
    of_events = [&](const Checkpoint& state) { return state.shower.after_vetoes(before).total; };
  }
  write_full_events(job, *showered_events(job.sample.generator(), *job.shower),
                    std::move(of_events), loop);
  return loop.state().shower.after_vetoes(before);
}

/// Gives the cross sections that these events have measured.
CrossSections write_selected_events(const EventWriting& job, const Pilot& pilot, EventLoop& loop) {
  const CrossSections& before_cuts = job.sample.generator().cross_sections();
  HistogramOutput histograms(job.histograms);
  write_full_events(
      job, *selected_events(job.sample.generator(), pilot, *job.shower),
      [&](const Checkpoint& state) { return state.selection.cross_sections(before_cuts).total; },
      loop, {&histograms});
  SelectedCrossSections after_cuts =
      loop.state().selection.cross_sections(before_cuts, job.histograms.weight_sums());
  after_cuts.scale_band = pilot.cross_sections.scale_band;
  job.histograms.normalise_to(after_cuts.total.value);
  return after_cuts.in_place_of(before_cuts);
}

}  // namespace

WrittenEvents write_events(const EventWriting& job, Checkpoint start) {
  if (!start.histograms.empty()) job.histograms.restore(std::exchange(start.histograms, {}));
  EventLoop loop({job.options.threads, job.folder, job.histograms, job.options.pipe.empty()},
                 std::move(start), job.progress);
  CrossSections cross_sections = job.sample.cross_sections();
  if (const std::optional<Pilot>& pilot = job.sample.pilot(); pilot && pilot->reach) {
    cross_sections = write_selected_events(job, *pilot, loop);
  } else {
    write_hard_events(job, loop);
    if (job.shower != nullptr) cross_sections = write_showered_events(job, loop);
  }
  return {loop.state(),
          cross_sections_of_run(cross_sections, uncertainty_of(job.sample.generator()),
                                job.histograms.weight_sums())};
}

}  // namespace bcgen

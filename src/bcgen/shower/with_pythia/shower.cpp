#include "bcgen/shower/shower.hpp"

#include <Pythia8/Pythia.h>
#include <fmt/core.h>

#include <optional>
#include <utility>
#include <vector>

#include "bcgen/decay/decay_tree.hpp"
#include "bcgen/error.hpp"
#include "bcgen/shower/selected_showers.hpp"
#include "bcgen/shower/with_pythia/commands.hpp"
#include "bcgen/shower/with_pythia/hard_events.hpp"
#include "bcgen/shower/with_pythia/pythia_pool.hpp"
#include "bcgen/shower/with_pythia/shower_checks.hpp"

namespace bcgen {
namespace {

constexpr std::uint64_t most_attempts = 100'000;

/// If only the hadron level fails the event is showered again, as in Pythia::next.
Outcome make_full_event(PythiaInstance& pythia, const HardEvents::Entry& hard, ShowerTally& tally) {
  constexpr int most_showers = 10;
  for (int showers = 0; showers < most_showers; ++showers) {
    const Outcome showered = pythia.shower(hard.event, tally);
    if (showered != Outcome::done || hard.tree == nullptr) return showered;
    const Event decayed = hard.tree->attached_after_shower(hard.event, pythia.showered_hadron());
    const Outcome finished = pythia.finish(with_only(pythia.kept_places(decayed), decayed), tally);
    if (finished != Outcome::failed) return finished;
  }
  return Outcome::failed;
}

PythiaStages stages_for(const DecayOptions& decay) {
  if (!decay.cuts.empty()) return PythiaStages::watched;
  return decay.cascade ? PythiaStages::before_hadrons : PythiaStages::all;
}

[[noreturn]] void refuse_failures(const ShowerTally& tally) {
  const std::string said = " Pythia said:" + tally.listed_messages();
  tally.begun.require_even(FailureTally::Look::last, said);
  tally.accepted.require_even(FailureTally::Look::last, said);
  throw InputError(
      "shower", "Pythia failed on " + std::to_string(SelectedShowers::most_failures) +
                    " events in a row. Check shower.settings, shower.command_files, the decay file "
                    "and the masses in [model]." +
                    said);
}

[[noreturn]] void refuse_vetoes() {
  throw InputError("shower",
                   "Pythia vetoed " + std::to_string(most_attempts) +
                       " events in a row. Loosen the settings that veto, or take them out.");
}

}  // namespace

struct Shower::Workers {
  std::uint64_t seed;
  std::uint64_t pilot_seed;
  double max_excess;
  Commands commands;
  PythiaPool pythias;
  PythiaPool quick_pythias;
  Pool<HardEvents> hard_events;
  std::vector<std::string> weight_names;
  std::filesystem::path data_folder;
  std::vector<std::filesystem::path> files_read;
  bool may_veto = false;

  Workers(const ShowerOptions& options, const Setup& setup)
      : seed(setup.events.seed),
        pilot_seed(setup.integration.seed),
        max_excess(options.allowed_excess()),
        commands{setup, pythia_lines_of(options)},
        pythias(commands, stages_for(setup.decay)),
        quick_pythias(commands, PythiaStages::quick) {}
};

Shower::Shower(const ShowerOptions& options, const Setup& setup, Progress& progress) {
  require_fit_for_shower(setup);
  workers_ = std::make_unique<Workers>(options, setup);
  std::string output;
  std::unique_ptr<PythiaInstance> first = workers_->pythias.take(&output);
  check_pythia(*first, workers_->commands, progress);
  workers_->weight_names = first->weight_names();
  workers_->data_folder = first->data_folder();
  workers_->files_read = first->files_read();
  workers_->may_veto = first->may_veto();
  workers_->pythias.give_back(std::move(first));
  if (!output.empty()) progress.notice("Pythia says: " + output);
}

Shower::~Shower() = default;

std::filesystem::path Shower::data_folder() const { return workers_->data_folder; }

std::vector<std::filesystem::path> Shower::files_read() const { return workers_->files_read; }

std::string Shower::pythia_version() { return fmt::format("{:.3f}", PYTHIA_VERSION); }

bool Shower::may_veto() const { return workers_->may_veto; }

HepMcFormat Shower::format(const Generator& generator) const {
  return {generator, PythiaInstance::version(), workers_->weight_names};
}

ShoweredEvents Shower::run(const Generator& generator, std::uint64_t first, std::size_t count,
                           Progress& progress) const {
  std::unique_ptr<PythiaInstance> pythia = workers_->pythias.take();
  HardEvents hard_events = workers_->hard_events.take().value_or(HardEvents());
  const double start = thread_seconds();
  ShoweredEvents result;
  int failures = 0;  // in a row
  for (ShowerSeed seed{workers_->seed, first}; seed.event < first + count;) {
    const HardEvents::Entry hard = hard_events.at(generator, seed, progress);
    Event decayed = hard.event;
    if (hard.tree != nullptr) hard.tree->attach_to(decayed);
    const std::vector<std::string> kinds = kinds_of(decayed, generator.states());
    progress.update("showering", 1.0 * result.events.size() / count);
    pythia->seed(seed);
    result.tally.begun.count_try(kinds);
    const Outcome outcome = make_full_event(*pythia, hard, result.tally);
    if (outcome == Outcome::failed) {
      result.tally.begun.count_failure(kinds);
      ++result.tally.failed;
      if (++failures == SelectedShowers::most_failures) refuse_failures(result.tally);
    } else {
      failures = 0;
      if (may_veto()) result.tally.count_verdict(hard.event, outcome == Outcome::done);
    }
    if (outcome == Outcome::done) {
      result.events.push_back(pythia->result(hard.event));
      result.events.back().replacement = seed.attempt;
      ++result.tally.events;
      ++seed.event;
      seed.attempt = 0;
    } else if (++seed.attempt == most_attempts) {
      refuse_vetoes();
    }
  }
  result.tally.total_seconds = thread_seconds() - start;
  workers_->hard_events.give_back(std::move(hard_events));
  workers_->pythias.give_back(std::move(pythia));
  return result;
}

PilotShower Shower::for_pilot() const {
  const auto quick = [&workers = *workers_](const Event& hard, const ShowerWatcher& watcher,
                                            std::uint64_t number) {
    std::unique_ptr<PythiaInstance> pythia = workers.quick_pythias.take();
    ShowerTally unused;
    pythia->seed({workers.pilot_seed, first_spare_block + number});
    const std::optional<Particle> hadron = pythia->shower_watched(hard, watcher, unused);
    workers.quick_pythias.give_back(std::move(pythia));
    return hadron;
  };
  // Line by line, since a campaign moves the lines of the files into its card.
  std::string settings;
  for (const PythiaLine& line : workers_->commands.users) settings += line.text + '\n';
  return {quick, settings, workers_->max_excess};
}

ShoweredEvents Shower::select(const Generator& generator, const Pilot& pilot, std::uint64_t batch,
                              std::size_t count, Progress& progress) const {
  std::unique_ptr<PythiaInstance> pythia = workers_->pythias.take();
  const double start = thread_seconds();
  SelectedShowers showers(generator, pilot, workers_->seed, batch);
  ShowerTally& tally = showers.tally();
  std::vector<FullEvent> events;
  pythia->seed({workers_->seed, batch});
  const StagedShower shower = [&](const Event& hard, const ShowerWatcher& watcher) {
    progress.update("showering", 1.0 * events.size() / count);
    return pythia->shower_watched(hard, watcher, tally);
  };
  const ShowerSteps steps{shower, [&] { return pythia->has_vetoed(); },
                          [&](const Event& decayed) { return pythia->kept_places(decayed); },
                          [&](const Event& decayed) { return pythia->finish(decayed, tally); }};
  while (events.size() < count) {
    std::optional<Event> accepted = showers.next(steps);
    if (!accepted) refuse_failures(tally);
    events.push_back(pythia->result(std::move(*accepted)));
  }
  tally.events = count;
  tally.total_seconds = thread_seconds() - start;
  workers_->pythias.give_back(std::move(pythia));
  return {std::move(events), tally, showers.filter().tally(), showers.filter().unweighting()};
}

}  // namespace bcgen

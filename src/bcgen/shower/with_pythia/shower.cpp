#include "bcgen/shower/shower.hpp"

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "bcgen/decay/decay_tree.hpp"
#include "bcgen/error.hpp"
#include "bcgen/shower/command_file.hpp"
#include "bcgen/shower/selected_showers.hpp"
#include "bcgen/shower/with_pythia/commands.hpp"
#include "bcgen/shower/with_pythia/pythia_pool.hpp"
#include "bcgen/shower/with_pythia/shower_checks.hpp"
#include "bcgen/support/part_progress.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

// The spares for event n are the events of this block plus n, which no run reaches.
constexpr std::uint64_t first_spare_block = std::uint64_t{1} << 62;
constexpr std::uint64_t most_attempts = SelectedShowers::most_failures;

// The block that a thread drew last: it serves many batches.
class HardEvents {
 public:
  struct Entry {
    const Event& event;     ///< undecayed
    const DecayTree* tree;  ///< null if the card has no decays
  };

  Entry at(const Generator& generator, const ShowerSeed& seed, Progress& progress) {
    const bool spare = seed.attempt > 0;
    const std::uint64_t index =
        spare ? first_spare_block + seed.event : seed.event / Generator::block_size;
    if (&generator != generator_ || index != index_) {
      const std::uint64_t wanted =
          spare ? most_attempts : generator.setup().events.count - index * Generator::block_size;
      // Decays take no time beside showers, but a stop must be heard.
      PartProgress start(progress, "", 0, Generator::block_size);
      generator_ = nullptr;
      events_ = generator.generate_apart(seed.run, index, trees_, {{}, wanted, start}).events;
      generator_ = &generator;
      index_ = index;
    }
    const std::size_t place = spare ? seed.attempt : seed.event % Generator::block_size;
    return {events_[place], trees_.empty() ? nullptr : &trees_.at(place)};
  }

 private:
  const Generator* generator_ = nullptr;
  std::uint64_t index_ = 0;
  std::vector<Event> events_;
  std::vector<DecayTree> trees_;
};

/// False if Pythia gave up. If only the hadron level fails the event is showered again, as in
/// Pythia::next.
bool make_full_event(PythiaInstance& pythia, const HardEvents::Entry& hard, ShowerTally& tally) {
  constexpr int most_showers = 10;
  for (int showers = 0; showers < most_showers && pythia.shower(hard.event, tally); ++showers) {
    if (hard.tree == nullptr ||
        pythia.finish(hard.tree->attached_after_shower(hard.event, pythia.showered_hadron()),
                      tally)) {
      return true;
    }
  }
  return false;
}

PythiaStages stages_for(const DecayOptions& decay) {
  if (!decay.cuts.empty()) return PythiaStages::watched;
  return decay.cascade ? PythiaStages::before_hadrons : PythiaStages::all;
}

[[noreturn]] void refuse_failures(const ShowerTally& tally) {
  tally.require_even_failures(FailureTally::Look::last);
  throw InputError("shower: Pythia failed on " + std::to_string(most_attempts) +
                   " events in a row. Check shower.settings, shower.command_files, the decay file "
                   "and the masses in [model]. Pythia said:" +
                   tally.listed_messages());
}

}  // namespace

struct Shower::Workers {
  std::uint64_t seed;
  std::uint64_t pilot_seed;
  double max_excess;
  PythiaPool pythias;
  PythiaPool quick_pythias;
  Pool<HardEvents> hard_events;
  std::vector<std::string> weight_names;
  std::filesystem::path data_folder;
  std::vector<std::filesystem::path> files_read;

  Workers(const ShowerOptions& options, const Setup& setup)
      : seed(setup.events.seed),
        pilot_seed(setup.integration.seed),
        max_excess(options.allowed_excess()),
        pythias(setup.beams, commands_of(pythia_particle_data(setup), options),
                stages_for(setup.decay)),
        quick_pythias(setup.beams, pythias.commands(), PythiaStages::quick) {}
};

Shower::Shower(const ShowerOptions& options, const Setup& setup, Progress& progress) {
  require_fit_for_shower(setup);
  workers_ = std::make_unique<Workers>(options, setup);
  std::string output;
  std::unique_ptr<PythiaInstance> first = workers_->pythias.take(&output);
  check_pythia(*first, workers_->pythias.commands(), setup, progress);
  workers_->weight_names = first->weight_names();
  workers_->data_folder = first->data_folder();
  workers_->pythias.give_back(std::move(first));
  if (!output.empty()) progress.notice("Pythia says: " + output);
}

Shower::~Shower() = default;

std::filesystem::path Shower::data_folder() const { return workers_->data_folder; }

std::vector<std::filesystem::path> Shower::files_read() const { return workers_->files_read; }

HepMcFormat Shower::format(const Generator& generator) const {
  return {generator, PythiaInstance::version(), workers_->weight_names};
}

ShoweredEvents Shower::run(const Generator& generator, std::uint64_t first, std::size_t count,
                           Progress& progress) const {
  std::unique_ptr<PythiaInstance> pythia = workers_->pythias.take();
  HardEvents hard_events = workers_->hard_events.take().value_or(HardEvents());
  const double start = thread_seconds();
  ShoweredEvents result;
  for (ShowerSeed seed{workers_->seed, first}; seed.event < first + count;) {
    const HardEvents::Entry hard = hard_events.at(generator, seed, progress);
    Event decayed = hard.event;
    if (hard.tree != nullptr) hard.tree->attach_to(decayed);
    const std::vector<std::string> kinds = kinds_of(decayed, generator.states());
    progress.update("showering", 1.0 * result.events.size() / count);
    pythia->seed(seed);
    result.tally.begun.count_try(kinds);
    if (make_full_event(*pythia, hard, result.tally)) {
      result.events.push_back(pythia->result(hard.event));
      result.events.back().replacement = seed.attempt;
      ++result.tally.events;
      ++seed.event;
      seed.attempt = 0;
      continue;
    }
    result.tally.begun.count_failure(kinds);
    ++result.tally.failed;
    if (++seed.attempt == most_attempts) refuse_failures(result.tally);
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
  for (const Commands& commands : std::span(workers_->pythias.commands()).subspan(1)) {
    for (const std::string_view line : words_of(commands.text, "\r\n")) {
      settings.append(line) += '\n';
    }
  }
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
  while (events.size() < count) {
    std::optional<Event> accepted =
        showers.next(shower, [&](const Event& decayed) { return pythia->finish(decayed, tally); });
    if (!accepted) refuse_failures(tally);
    events.push_back(pythia->result(std::move(*accepted)));
  }
  tally.events = count;
  tally.total_seconds = thread_seconds() - start;
  workers_->pythias.give_back(std::move(pythia));
  return {std::move(events), tally, showers.filter().tally(), showers.filter().unweighting()};
}

}  // namespace bcgen

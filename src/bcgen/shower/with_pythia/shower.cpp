#include "bcgen/shower/shower.hpp"

#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "bcgen/error.hpp"
#include "bcgen/shower/command_file.hpp"
#include "bcgen/shower/with_pythia/commands.hpp"
#include "bcgen/shower/with_pythia/pythia_pool.hpp"
#include "bcgen/shower_cuts/shower_filter.hpp"
#include "bcgen/spectrum/baryons.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

// The spares for event n are the events of this block plus n, which no run reaches.
constexpr std::uint64_t first_spare_block = std::uint64_t{1} << 62;
constexpr std::uint64_t most_attempts = 50;

// The block that a thread drew last: it serves many batches.
class HardEvents {
 public:
  const Event& at(const Generator& generator, const ShowerSeed& seed) {
    const bool spare = seed.attempt > 0;
    const std::uint64_t index =
        spare ? first_spare_block + seed.event : seed.event / Generator::block_size;
    if (&generator != generator_ || index != index_) {
      events_ = generator.generate(seed.run, index).events;
      generator_ = &generator;
      index_ = index;
    }
    return events_[spare ? seed.attempt : seed.event % Generator::block_size];
  }

 private:
  const Generator* generator_ = nullptr;
  std::uint64_t index_ = 0;
  std::vector<Event> events_;
};

[[noreturn]] void refuse_failures(const ShowerTally& tally) {
  throw InputError("shower: Pythia failed on " + std::to_string(most_attempts) +
                   " events in a row. Check shower.settings, shower.command_files and the "
                   "masses in [model]. Pythia said:" +
                   tally.listed_messages());
}

void require_fit_for_shower(const Setup& setup) {
  if (setup.beams.type == BeamType::partons) {
    throw InputError(
        "shower.enabled: Pythia cannot shower the subprocess alone. Set beams.type to \"pp\" or "
        "\"ppbar\", or shower.enabled = false.");
  }
  if (setup.events.count > std::uint64_t{std::numeric_limits<int>::max()}) {
    throw InputError(
        "events.count: HepMC3 cannot number more than 2147483647 events. Split the sample into "
        "runs with different seeds.");
  }
}

/// The hadrons of the hard process that are not decayed in the events.
std::vector<UndecayedParticle> undecayed_particles(const Setup& setup) {
  std::vector<State> hadrons = baryons_among(setup.process.states);
  for (const State& state : setup.process.states) {
    const bool is_octet = state.info.term.colour == ColourCharge::octet;
    if (!makes_baryons(state.info) && (is_octet || !setup.decay.cascade)) hadrons.push_back(state);
  }
  if (setup.decay.cascade && !setup.levels.empty()) hadrons.push_back(setup.levels.back().state);

  std::vector<UndecayedParticle> particles;
  for (const State& hadron : hadrons) {
    const int code = hadron.info.pdg_code;
    if (setup.process.charge != Charge::negative) particles.push_back({code, hadron.mass});
    if (setup.process.charge != Charge::positive) particles.push_back({-code, hadron.mass});
  }
  return particles;
}

/// With cuts on its products the hadron is showered undecayed.
std::string own_commands(const Setup& setup) {
  return setup.decay.cuts.empty() ? pythia_commands(setup) : pythia_particle_data(setup);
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

  Workers(const ShowerOptions& options, const Setup& setup)
      : seed(setup.events.seed),
        pilot_seed(setup.integration.seed),
        max_excess(options.allowed_excess()),
        pythias(setup.beams, commands_of(own_commands(setup), options),
                setup.decay.cuts.empty() ? PythiaStages::all : PythiaStages::before_hadrons),
        quick_pythias(setup.beams, pythias.commands(), PythiaStages::quick) {}
};

Shower::Shower(const ShowerOptions& options, const Setup& setup, Progress& progress) {
  require_fit_for_shower(setup);
  workers_ = std::make_unique<Workers>(options, setup);
  std::string output;
  std::unique_ptr<PythiaInstance> first = workers_->pythias.take(&output);
  first->require_open_decays(undecayed_particles(setup), workers_->pythias.commands());
  workers_->weight_names = first->weight_names();
  workers_->data_folder = first->data_folder();
  workers_->pythias.give_back(std::move(first));
  if (!output.empty()) progress.notice("Pythia says: " + output);
}

Shower::~Shower() = default;

std::filesystem::path Shower::data_folder() const { return workers_->data_folder; }

HepMcFormat Shower::format(const Generator& generator) const {
  return {generator, PythiaInstance::version(), workers_->weight_names};
}

ShoweredEvents Shower::run(const Generator& generator, std::uint64_t first,
                           std::size_t count) const {
  std::unique_ptr<PythiaInstance> pythia = workers_->pythias.take();
  HardEvents hard_events = workers_->hard_events.take().value_or(HardEvents());
  const double start = thread_seconds();
  ShoweredEvents result;
  for (ShowerSeed seed{workers_->seed, first}; seed.event < first + count;) {
    const Event& hard = hard_events.at(generator, seed);
    if (pythia->shower(hard, seed, result.tally)) {
      result.events.push_back(pythia->result(hard));
      result.events.back().replacement = seed.attempt;
      ++result.tally.events;
      ++seed.event;
      seed.attempt = 0;
      continue;
    }
    ++result.tally.failed;
    if (++seed.attempt == most_attempts) refuse_failures(result.tally);
  }
  result.tally.total_seconds = thread_seconds() - start;
  workers_->hard_events.give_back(std::move(hard_events));
  workers_->pythias.give_back(std::move(pythia));
  return result;
}

QuickShower Shower::quick() const {
  return [&workers = *workers_](const Event& hard, std::uint64_t number) {
    std::unique_ptr<PythiaInstance> pythia = workers.quick_pythias.take();
    ShowerTally unused;
    std::optional<Particle> hadron;
    if (pythia->shower(hard, {workers.pilot_seed, first_spare_block + number}, unused)) {
      hadron = pythia->showered_hadron();
    }
    workers.quick_pythias.give_back(std::move(pythia));
    return hadron;
  };
}

ShowerOdds Shower::odds(const UndecayedSource& source, const std::filesystem::path& grid,
                        unsigned threads, Progress& progress) const {
  // Line by line, since a campaign moves the lines of the files into its card.
  std::string settings;
  for (const Commands& commands : std::span(workers_->pythias.commands()).subspan(1)) {
    for (const std::string_view line : words_of(commands.text, "\r\n")) {
      settings.append(line) += '\n';
    }
  }
  return stored_or_learnt_odds({source, quick(), workers_->max_excess, threads, progress}, grid,
                               settings);
}

ShoweredEvents Shower::select(const UndecayedSource& source, const ShowerOdds& odds,
                              std::uint64_t batch, std::size_t count) const {
  std::unique_ptr<PythiaInstance> pythia = workers_->pythias.take();
  const double start = thread_seconds();
  ShoweredEvents result;
  ShowerFilter filter(source, odds, workers_->seed, batch);
  std::uint64_t failed_showers = 0, failed_ends = 0;  // in a row
  for (ShowerSeed seed{workers_->seed, batch}; result.events.size() < count; ++seed.attempt) {
    if (failed_showers + failed_ends == most_attempts) refuse_failures(result.tally);
    if (!pythia->shower(filter.next_hard_event(), seed, result.tally)) {
      ++result.tally.failed;
      ++failed_showers;
      continue;
    }
    failed_showers = 0;
    std::optional<Event> accepted = filter.judge(pythia->showered_hadron());
    if (!accepted) continue;
    if (pythia->finish(*accepted, result.tally)) {
      result.events.push_back(pythia->result(std::move(*accepted)));
      failed_ends = 0;
    } else {
      ++result.tally.failed;
      ++failed_ends;
    }
  }
  result.filter = filter.tally();
  result.tally.events = count;
  result.tally.total_seconds = thread_seconds() - start;
  workers_->pythias.give_back(std::move(pythia));
  return result;
}

}  // namespace bcgen

#include "bcgen/shower_selection.hpp"

#include <stdexcept>
#include <utility>

#include "bcgen/api/forwarded_progress.hpp"
#include "bcgen/card/card.hpp"
#include "bcgen/card/stored_masses.hpp"
#include "bcgen/shower/command_file.hpp"
#include "bcgen/shower/selected_showers.hpp"

namespace bcgen {

struct ShowerSelection::Data {
  GeneratorOptions options;
  ForwardedProgress progress{options};
  std::uint64_t seed;
  ResolvedCard resolved;
  Generator generator;
  std::optional<Pilot> pilot;
  std::optional<SelectedShowers> showers;

  Data(const Card& card, std::uint64_t events_seed, const GeneratorOptions& given)
      : options(with_defaults(given)),
        seed(events_seed),
        // Read again, for the notices of a card with a shower.
        resolved(with_masses_of_grid(
            options.grid, parse_card(card.toml(), "the card", {"shower.enabled=true"}, progress),
            progress)),
        generator(setup_with_cuts(), options.grid, options.threads, progress) {}

  const Setup& setup_with_cuts() const {
    require_decay_cuts(resolved.setup);
    return resolved.setup;
  }

  SelectedShowers& ready_showers() {
    if (!showers) throw std::logic_error("ShowerSelection: run_pilot must be called first");
    return *showers;
  }

  void require_even_failures() {
    const ShowerTally& tally = ready_showers().tally();
    tally.begun.require_even(FailureTally::Look::repeated);
    tally.accepted.require_even(FailureTally::Look::repeated);
  }
};

ShowerSelection::ShowerSelection(const Card& card, std::uint64_t seed,
                                 const GeneratorOptions& options)
    : data_(std::make_unique<Data>(card, seed, options)) {}

ShowerSelection::ShowerSelection(ShowerSelection&&) noexcept = default;
ShowerSelection& ShowerSelection::operator=(ShowerSelection&&) noexcept = default;
ShowerSelection::~ShowerSelection() = default;

std::array<Beam, 2> ShowerSelection::beams() const { return data_->generator.beams(); }

std::vector<std::string> ShowerSelection::variation_names() const {
  std::vector<std::string> names;
  for (const Variation& variation : data_->generator.variations()) names.push_back(variation.name);
  return names;
}

std::string ShowerSelection::pythia_commands() const {
  return pythia_particle_data(data_->resolved.setup);
}

void ShowerSelection::run_pilot(const QuickShower& shower, const std::string& shower_settings) {
  run_staged_pilot([&](const Event& hard, const ShowerWatcher&) { return shower(hard); },
                   shower_settings);
}

void ShowerSelection::run_staged_pilot(const StagedShower& shower,
                                       const std::string& shower_settings) {
  Data& data = *data_;
  const auto numbered = [&](const Event& hard, const ShowerWatcher& watcher, std::uint64_t) {
    return shower(hard, watcher);
  };
  const PilotShower quick{numbered, shower_settings,
                          data.resolved.settings.shower.allowed_excess()};
  // One thread, since there is one shower.
  data.pilot = pilot_for(data.generator, {data.options.grid, 1, data.progress, quick});
  if (data.pilot && !data.showers) data.showers.emplace(data.generator, *data.pilot, data.seed, 0);
}

std::optional<Event> ShowerSelection::next(const ShowerSteps& steps) {
  SelectedShowers& showers = data_->ready_showers();
  const std::uint64_t failed = showers.tally().failed;
  std::optional<Event> event = showers.next(steps);
  if (showers.tally().failed > failed) data_->require_even_failures();
  data_->generator.tell_of_dropped_decays(data_->progress);
  return event;
}

void ShowerSelection::tell(const std::string& notice) { data_->progress.notice(notice); }

const Event& ShowerSelection::next_hard_event() { return data_->ready_showers().next_hard_event(); }

std::optional<Event> ShowerSelection::judge(const Particle& hadron) {
  return data_->ready_showers().judge(hadron);
}

void ShowerSelection::count_failure() {
  data_->ready_showers().count_failure();
  data_->require_even_failures();
}

SelectionFigures ShowerSelection::figures() const {
  if (!data_->showers) return {};
  const SelectionTally& tally = data_->showers->filter().tally();
  const SelectedCrossSections after = tally.cross_sections(data_->generator.cross_sections());
  return {{after.total.value, after.total.error},
          after.efficiency.share.value,
          after.efficiency.share.error,
          tally.excess_share().value,
          tally.showered,
          tally.completed,
          data_->showers->tally().vetoed};
}

}  // namespace bcgen

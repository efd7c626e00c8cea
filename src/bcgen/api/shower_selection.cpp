#include "bcgen/shower_selection.hpp"

#include <stdexcept>
#include <utility>

#include "bcgen/api/forwarded_progress.hpp"
#include "bcgen/card/card.hpp"
#include "bcgen/card/stored_masses.hpp"
#include "bcgen/shower/command_file.hpp"
#include "bcgen/shower/failure_tally.hpp"
#include "bcgen/shower_cuts/shower_filter.hpp"
#include "bcgen/shower_cuts/shower_pilot.hpp"

namespace bcgen {

struct ShowerSelection::Data {
  GeneratorOptions options;
  ForwardedProgress progress{options};
  std::uint64_t seed;
  ResolvedCard resolved;
  const Setup& setup = resolved.setup;
  Generator generator;
  UndecayedSource source{generator, setup};
  ShowerOdds odds;
  std::optional<ShowerFilter> filter;
  FailureTally showers, accepted;
  /// The event in hand: the tally that has counted it, and its kinds.
  FailureTally* stage = nullptr;
  std::vector<std::string> kinds;

  Data(const Card& card, std::uint64_t events_seed, const GeneratorOptions& given)
      : options(with_defaults(given)),
        seed(events_seed),
        // Read again, for the notices of a card with a shower.
        resolved(with_masses_of_grid(
            options.grid, parse_card(card.toml(), "the card", {"shower.enabled=true"}, progress),
            progress)),
        generator(without_product_cuts(setup), options.grid, options.threads, progress) {}

  void count_try(FailureTally& tally, const Event& event) {
    stage = &tally;
    kinds = kinds_of(event, generator.states());
    tally.count_try(kinds);
  }

  ShowerFilter& ready_filter() {
    if (!filter) throw std::logic_error("ShowerSelection: run_pilot must be called first");
    return *filter;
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

std::string ShowerSelection::pythia_commands() const { return pythia_particle_data(data_->setup); }

void ShowerSelection::run_pilot(const QuickShower& shower, const std::string& shower_settings) {
  Data& data = *data_;
  const bcgen::QuickShower numbered = [&](const Event& hard, std::uint64_t) {
    return shower(hard);
  };
  // One thread, since there is one shower.
  data.odds = stored_or_learnt_odds(
      {data.source, numbered, data.resolved.settings.shower.allowed_excess(), 1, data.progress},
      data.options.grid, shower_settings);
  if (!data.filter) data.filter.emplace(data.source, data.odds, data.seed, 0);
}

const Event& ShowerSelection::next_hard_event() {
  const Event& hard = data_->ready_filter().next_hard_event();
  data_->count_try(data_->showers, hard);
  return hard;
}

std::optional<Event> ShowerSelection::judge(const Particle& hadron) {
  std::optional<Event> event = data_->ready_filter().judge(hadron);
  if (event) data_->count_try(data_->accepted, *event);
  return event;
}

void ShowerSelection::count_failure() {
  FailureTally* const stage = std::exchange(data_->stage, nullptr);
  if (stage == nullptr) throw std::logic_error("ShowerSelection: there is no event that can fail");
  stage->count_failure(data_->kinds);
  stage->require_even(FailureTally::Look::repeated);
}

SelectionFigures ShowerSelection::figures() const {
  if (!data_->filter) return {};
  const FilterTally& tally = data_->filter->tally();
  const Estimate total = tally.cross_section(data_->generator.cross_sections().total);
  const Estimate efficiency = tally.efficiency();
  return {{total.value, total.error},
          efficiency.value,
          efficiency.error,
          tally.excess_share(),
          tally.showered};
}

}  // namespace bcgen

#include "bcgen/shower_selection.hpp"

#include <stdexcept>

#include "bcgen/api/forwarded_progress.hpp"
#include "bcgen/card/card.hpp"
#include "bcgen/card/stored_masses.hpp"
#include "bcgen/shower/command_file.hpp"
#include "bcgen/shower_cuts/shower_filter.hpp"
#include "bcgen/shower_cuts/shower_pilot.hpp"

namespace bcgen {

struct ShowerSelection::Data {
  GeneratorOptions options;
  ForwardedProgress progress{options};
  std::uint64_t seed;
  Settings settings;
  Setup setup = resolve(settings);
  Generator generator;
  UndecayedSource source{generator, setup};
  ShowerOdds odds;
  std::optional<ShowerFilter> filter;

  Data(const Card& card, std::uint64_t events_seed, const GeneratorOptions& given)
      : options(with_defaults(given)),
        seed(events_seed),
        // Read again, for the notices of a card with a shower.
        settings(with_masses_of_grid(
            options.grid, parse_card(card.toml(), "the card", {"shower.enabled=true"}, progress),
            progress)),
        generator(without_product_cuts(setup), options.grid, options.threads, progress) {}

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
      {data.source, numbered, data.settings.shower.allowed_excess(), 1, data.progress},
      data.options.grid, shower_settings);
  if (!data.filter) data.filter.emplace(data.source, data.odds, data.seed, 0);
}

const Event& ShowerSelection::next_hard_event() { return data_->ready_filter().next_hard_event(); }

std::optional<Event> ShowerSelection::judge(const Particle& hadron) {
  return data_->ready_filter().judge(hadron);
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

#include <memory>
#include <utility>

#include "bcgen/api/access.hpp"
#include "bcgen/api/forwarded_progress.hpp"
#include "bcgen/card/card.hpp"
#include "bcgen/card/stored_masses.hpp"
#include "bcgen/lhe/run_header.hpp"
#include "bcgen/shower/command_file.hpp"

namespace bcgen {
namespace {

Sample trained_sample(const Card& card, const GeneratorOptions& options) {
  const auto& data = ApiAccess::data(card);
  ForwardedProgress progress(options);
  for (const Notice& notice : data.notices) progress.tell(notice);
  warn_of_missing_shower(data.settings, progress);
  try {
    return {with_masses_of_grid(options.grid, {data.settings, data.setup}, progress).setup,
            {options.grid, options.threads, progress}};
  } catch (const InputError& error) {
    throw_naming_card(error, data.file);
  }
}

}  // namespace

EventGenerator::EventGenerator(const Card& card, const GeneratorOptions& options) {
  const GeneratorOptions complete = with_defaults(options);
  data_ = std::make_shared<Data>(Data{card, complete, trained_sample(card, complete)});
}

const Card& EventGenerator::card() const { return data_->card; }

CrossSection EventGenerator::cross_section() const {
  const Estimate& total = data_->sample.cross_sections().total;
  return {total.value, total.error};
}

std::array<double, 2> EventGenerator::scale_band() const {
  const Band& band = data_->sample.cross_sections().scale_band;
  return {band.low, band.high};
}

std::array<double, 2> EventGenerator::decay_efficiency() const {
  const std::optional<DecayEfficiency>& cuts = data_->sample.cross_sections().decay;
  if (!cuts) return {1, 0};
  return {cuts->share.value, cuts->share.error};
}

std::vector<CrossSection> EventGenerator::state_cross_sections() const {
  std::vector<CrossSection> result;
  for (const Estimate& state : data_->sample.cross_sections().states) {
    result.push_back({state.value, state.error});
  }
  return result;
}

std::array<Beam, 2> EventGenerator::beams() const { return data_->sample.generator().beams(); }

bool EventGenerator::unit_weights() const { return data_->sample.generator().unit_weights(); }

std::vector<std::string> EventGenerator::variation_names() const {
  std::vector<std::string> names;
  for (const Variation& variation : data_->sample.generator().variations()) {
    names.push_back(variation.name);
  }
  return names;
}

std::string EventGenerator::weight_declarations() const {
  return run_header(data_->sample, "", LheStyle::standard).weight_groups;
}

std::string EventGenerator::pythia_commands() const {
  return bcgen::pythia_commands(data_->sample.generator().setup());
}

EventStream EventGenerator::events() const { return events(card().seed()); }

EventStream EventGenerator::events(std::uint64_t seed) const {
  return ApiAccess::stream(*this, seed);
}

}  // namespace bcgen

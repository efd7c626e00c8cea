#include "bcgen/generator/generator.hpp"

#include "bcgen/generator/event_source.hpp"
#include "bcgen/generator/preparation.hpp"
#include "bcgen/generator/reweighting.hpp"
#include "bcgen/support/atomic_file.hpp"

namespace bcgen {
namespace {

std::vector<State> states_of(const Settings& settings) {
  std::vector<State> states;
  states.reserve(settings.process.states.size());
  for (const std::string& name : settings.process.states) {
    states.push_back(resolve_state(settings.model, name));
  }
  return states;
}

std::vector<int> flavours_of(const Settings& settings) {
  std::vector<int> flavours{gluon_code};
  if (settings.process.initial == InitialState::gg) return flavours;
  for (const int quark : settings.process.quarks) flavours.insert(flavours.end(), {quark, -quark});
  return flavours;
}

std::shared_ptr<const Pdf> pdf_of(const Settings& settings, Progress& progress) {
  if (!settings.needs_pdf()) return nullptr;
  auto pdf = load_pdf(settings.pdf.set, settings.pdf.member, flavours_of(settings));
  if (!pdf->info().notice.empty()) progress.notice(pdf->info().notice);
  return pdf;
}

CrossSections sum_over_subprocesses(const std::vector<Subprocess>& subprocesses,
                                    const GridFile& grids, std::size_t state_count) {
  CrossSections result{.states = std::vector<Estimate>(state_count)};
  for (std::size_t part = 0; part < subprocesses.size(); ++part) {
    const Subprocess& subprocess = subprocesses[part];
    const auto& [trained, integral] = grids.subprocesses[part];
    result.total += integral.total;
    (subprocess.reaction.partons == Partons::gg ? result.gg : result.qqbar) += integral.total;
    for (std::size_t i = 0; i < subprocess.places.size(); ++i) {
      result.states[subprocess.places[i]] += integral.states[i];
    }
    result.outside_pdf_grid += integral.outside_pdf_grid;
    result.negative_pdf += integral.negative_pdf;
    result.points += integral.points;

    // Training sees the biased integrand; this takes the bias out on average.
    const double unbiased = integral.total.value / integral.mean_weight;
    TrainingHistory& history = result.training.emplace_back(TrainingHistory{subprocess.name});
    for (const TrainingStep& step : trained.steps) {
      history.iterations.push_back(
          {step.points, {unbiased * step.integral, unbiased * step.error}, step.efficiency});
    }
  }
  result.outside_pdf_grid /= result.total.value;
  result.negative_pdf /= result.total.value;
  return result;
}

}  // namespace

struct Generator::Parts {
  Settings settings;
  InstructionSet set;
  std::vector<State> states;
  std::shared_ptr<const Pdf> pdf;
  Physics physics;
  Reweighting reweighting;
  GridFile grids;
  CrossSections cross_sections;
  std::vector<ReadySubprocess> ready;

  Parts(Settings given, InstructionSet instruction_set, Progress& progress)
      : settings(std::move(given)),
        set(instruction_set),
        states(states_of(settings)),
        pdf(pdf_of(settings, progress)),
        physics(physics_of(settings, pdf.get())),
        reweighting(settings, states, pdf, flavours_of(settings), set, progress) {}
};

Generator::Generator(Settings settings, const std::filesystem::path& grid, unsigned threads,
                     Progress& progress, InstructionSet set)
    : parts_(std::make_unique<Parts>(std::move(settings), set, progress)) {
  Parts& parts = *parts_;
  const std::vector<Subprocess> subprocesses = subprocesses_of(parts.settings);
  parts.grids = prepare_grids(
      {parts.settings, parts.physics, parts.pdf.get(), subprocesses, set, threads, progress}, grid);
  parts.cross_sections = sum_over_subprocesses(subprocesses, parts.grids, parts.states.size());
  parts.ready = make_ready(subprocesses, parts.grids, set);
}

Generator::Generator(Generator&&) noexcept = default;
Generator& Generator::operator=(Generator&&) noexcept = default;
Generator::~Generator() = default;

const Settings& Generator::settings() const { return parts_->settings; }
const Physics& Generator::physics() const { return parts_->physics; }
const std::vector<State>& Generator::states() const { return parts_->states; }
const CrossSections& Generator::cross_sections() const { return parts_->cross_sections; }
const Pdf* Generator::pdf() const { return parts_->pdf.get(); }
const std::vector<Variation>& Generator::variations() const {
  return parts_->reweighting.variations();
}
std::uint64_t Generator::checksum() const { return checksum_of(parts_->grids); }
void Generator::save(const std::filesystem::path& grid) const {
  write_whole_file(grid, to_text(parts_->grids));
}

bool Generator::unit_weights() const { return parts_->settings.events.have_unit_weights(); }

Uncertainty Generator::uncertainty() const {
  return {variations(), pdf() != nullptr ? pdf()->info() : PdfInfo{}};
}

EventBlock Generator::generate(std::uint64_t seed, std::uint64_t index) const {
  RandomStream random(seed, RandomStream::Stage::events, edition, index, parts_->set);
  EventBlock block =
      make_events({parts_->settings, pdf(), parts_->set, parts_->ready}, random, block_size);
  parts_->reweighting.apply(block.events);
  return block;
}

}  // namespace bcgen

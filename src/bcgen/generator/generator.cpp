#include "bcgen/generator/generator.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include "bcgen/decay/decayer.hpp"
#include "bcgen/generator/beam_pdfs.hpp"
#include "bcgen/generator/event_source.hpp"
#include "bcgen/generator/polarisation.hpp"
#include "bcgen/generator/preparation.hpp"
#include "bcgen/stream/atomic_file.hpp"

namespace bcgen {
namespace {

/// The parts of a state are integrated on the same points. Those with one amplitude are fully
/// correlated, and the error of the total gives the correlation rho of the others:
///   error^2 = sum(same amplitude) e_i e_j + rho sum(other amplitude) e_i e_j
Estimate sum_of_parts(const Subprocess& subprocess, const Integral& integral, std::size_t place) {
  struct Products {
    double same = 0, other = 0;
  } all, own;
  double value = 0;
  for (std::size_t i = 0; i < subprocess.places.size(); ++i) {
    if (subprocess.places[i] == place) value += integral.states[i].value;
    for (std::size_t j = 0; j < subprocess.places.size(); ++j) {
      const bool same = subprocess.states[i].info.term == subprocess.states[j].info.term;
      const double product = integral.states[i].error * integral.states[j].error;
      (same ? all.same : all.other) += product;
      if (subprocess.places[i] != place || subprocess.places[j] != place) continue;
      (same ? own.same : own.other) += product;
    }
  }
  const double variance = integral.total.error * integral.total.error;
  const double rho = own.other > 0 ? (variance - all.same) / all.other : 0;
  return {value, std::sqrt(std::max(own.same + rho * own.other, 0.0))};
}

CrossSections sum_over_subprocesses(const std::vector<Subprocess>& subprocesses,
                                    const GridFile& grids, std::size_t state_count) {
  CrossSections result{.states = std::vector<Estimate>(state_count)};
  for (std::size_t part = 0; part < subprocesses.size(); ++part) {
    const Subprocess& subprocess = subprocesses[part];
    const auto& [trained, integral] = grids.subprocesses[part];
    result.total += integral.total;
    (subprocess.reaction.partons == Partons::gg ? result.gg : result.qqbar) += integral.total;
    for (std::size_t place = 0; place < state_count; ++place) {
      result.states[place] += sum_of_parts(subprocess, integral, place);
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

void apply_k_factor(CrossSections& result, double k_factor) {
  for (Estimate* part : {&result.total, &result.gg, &result.qqbar}) *part *= k_factor;
  for (Estimate& state : result.states) state *= k_factor;
  for (TrainingHistory& history : result.training) {
    for (auto& iteration : history.iterations) iteration.cross_section *= k_factor;
  }
}

std::optional<Decays> decays_of(const Setup& setup, Progress& progress) {
  if (!setup.decay.cascade) return std::nullopt;
  Decays decays{{setup.levels, setup.process.states}};
  if (setup.decay_file) decays.ground_state = setup.engine->start(setup.decay_file, progress);
  return decays;
}

}  // namespace

struct Generator::Parts {
  Setup setup;
  InstructionSet set;
  BeamPdfs pdfs;
  Physics physics;
  Reweighting reweighting;
  std::optional<Decays> decays;
  GridFile grids;
  CrossSections cross_sections;
  std::vector<ReadySubprocess> ready;

  Parts(Setup given, InstructionSet instruction_set, Progress& progress)
      : setup(with_plain_pdf_names(std::move(given))),
        set(instruction_set),
        pdfs(load_pdfs(setup, progress)),
        physics(physics_with_pdfs(setup, pdfs)),
        reweighting(setup, pdfs, set, progress),
        decays(decays_of(setup, progress)) {}

  Weighing weighing() const {
    return {setup.scale, setup.events.bias, pdfs.first.get(), set, pdfs.second.get()};
  }
  EventSource source() const {
    return {.weighing = weighing(),
            .options = setup.events,
            .subprocesses = ready,
            .k_factor = setup.tuning.k_factor};
  }

  EventBlock undecayed_block(RandomStream& random, std::vector<Event> spent = {}) const {
    EventBlock block = make_events(source(), random, block_size, std::move(spent));
    if (setup.has_spin()) assign_spins(block.events, setup.process.states, set);
    return block;
  }

  /// `take(event, tree)` gets each wanted event's decay.
  EventBlock block_with_decays(RandomStream& random, BlockWork work, auto take) const {
    EventBlock block = undecayed_block(random, std::move(work.spent));
    if (!decays) return block;
    Decayer decayer(*decays, random);
    const std::size_t count = std::min(work.wanted, block_size);
    for (std::size_t i = 0; i < count; ++i) {
      take(block.events[i], decayer.draw(block.events[i]));
      if (i % 16 == 15) work.progress.update("decaying", (i + 1.0) / count);
    }
    return block;
  }
};

Generator::Generator(Setup setup, const std::filesystem::path& grid, unsigned threads,
                     Progress& progress, InstructionSet set)
    : parts_(std::make_unique<Parts>(std::move(setup), set, progress)) {
  Parts& parts = *parts_;
  const auto& [beams, process, cuts] =
      std::tie(parts.setup.beams, parts.setup.process, parts.setup.cuts);
  const std::vector<Subprocess> subprocesses =
      subprocesses_of(beams, process, cuts, !parts.pdfs.second);
  parts.grids =
      prepare_grids({parts.weighing(), parts.setup.integration, parts.setup.events.max_excess,
                     parts.physics, subprocesses, threads, progress},
                    grid);
  parts.cross_sections = sum_over_subprocesses(subprocesses, parts.grids, process.states.size());
  apply_k_factor(parts.cross_sections, parts.setup.tuning.k_factor);
  parts.ready = make_ready(subprocesses, parts.grids, set);
  warn_of_pdf_limits(parts.cross_sections, parts.pdfs, progress);
}

Generator::Generator(Generator&&) noexcept = default;
Generator& Generator::operator=(Generator&&) noexcept = default;
Generator::~Generator() = default;

const Setup& Generator::setup() const { return parts_->setup; }
const Physics& Generator::physics() const { return parts_->physics; }
const std::vector<State>& Generator::states() const { return parts_->setup.process.states; }
const CrossSections& Generator::cross_sections() const { return parts_->cross_sections; }
const Decays* Generator::decays() const { return parts_->decays ? &*parts_->decays : nullptr; }
void Generator::tell_of_dropped_decays(Progress& progress) const {
  if (parts_->decays && parts_->decays->ground_state) {
    parts_->decays->ground_state->tell_of_dropped_trees(progress);
  }
}
const Pdf* Generator::pdf() const { return parts_->pdfs.first.get(); }
const Pdf* Generator::second_pdf() const { return parts_->pdfs.second.get(); }
const std::vector<Variation>& Generator::variations() const {
  return parts_->reweighting.variations();
}
std::uint64_t Generator::checksum() const { return checksum_of(parts_->grids); }
void Generator::save(const std::filesystem::path& grid) const {
  write_whole_file(grid, to_text(parts_->grids));
}

std::array<Beam, 2> Generator::beams() const {
  const Beams& beams = setup().beams;
  if (beams.type == BeamType::partons) {
    const double energy = beams.energy / 2;
    const Process& process = setup().process;
    if (process.initial != InitialState::qqbar) {
      return {{{gluon_code, energy}, {gluon_code, energy}}};
    }
    return {{{process.quarks.front(), energy}, {-process.quarks.front(), energy}}};
  }
  const auto hadron = [&](std::size_t beam, int code, const PdfChoice& choice) {
    const int set = parts_->pdfs.of_beam(beam)->info().lhapdf_id;
    return Beam{code, beams.energy_of(beam), set == 0 ? 0 : set + choice.member};
  };
  return {hadron(0, proton_code, setup().pdf),
          hadron(1, beams.type == BeamType::ppbar ? -proton_code : proton_code,
                 setup().second_pdf.value_or(setup().pdf))};
}

const Reweighting& Generator::reweighting() const { return parts_->reweighting; }
const std::string& Generator::acceptance_of_grid() const { return parts_->grids.acceptance; }
std::size_t Generator::subprocess_count() const { return parts_->ready.size(); }
double Generator::unit_of_weight() const { return bcgen::unit_of_weight(parts_->source()); }
bool Generator::unit_weights() const { return parts_->setup.events.have_unit_weights(); }

RandomStream Generator::random_of_block(std::uint64_t seed, std::uint64_t index) const {
  return {seed, RandomStream::Stage::events, edition, index, parts_->set};
}

EventBlock Generator::generate(std::uint64_t seed, std::uint64_t index, BlockWork work) const {
  RandomStream random = random_of_block(seed, index);
  const auto attach = [](Event& event, const DecayTree& tree) { tree.attach_to(event); };
  EventBlock block = parts_->block_with_decays(random, std::move(work), attach);
  parts_->reweighting.apply(block.events);
  return block;
}

EventBlock Generator::generate_apart(std::uint64_t seed, std::uint64_t index,
                                     std::vector<DecayTree>& trees, BlockWork work) const {
  RandomStream random = random_of_block(seed, index);
  trees.clear();
  const auto keep = [&](const Event& /*event*/, const DecayTree& tree) { trees.push_back(tree); };
  EventBlock block = parts_->block_with_decays(random, std::move(work), keep);
  parts_->reweighting.apply(block.events);
  return block;
}

EventBlock Generator::generate_undecayed(std::uint64_t seed, std::uint64_t index) const {
  RandomStream random = random_of_block(seed, index);
  return parts_->undecayed_block(random);
}

Candidates Generator::candidates(std::span<const Thinning> thinnings, RandomStream& random,
                                 std::size_t trials) const {
  Candidates candidates = make_candidates(parts_->source(), thinnings, random, trials);
  assign_spins(candidates.events, states(), parts_->set);
  return candidates;
}

}  // namespace bcgen

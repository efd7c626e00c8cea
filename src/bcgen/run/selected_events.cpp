// The part of a RunSession for cuts that hold after the shower.

#include "bcgen/generator/scale_band.hpp"
#include "bcgen/run/run_session.hpp"
#include "bcgen/support/parallel.hpp"

namespace bcgen {

void RunSession::tally_hard_events() {
  if (state_.blocks > 0) return;
  for_each_in_order(
      Generator::least_tallied_blocks, options_.threads,
      [&](std::size_t index) {
        return generator_.generate_undecayed(settings_.events.seed, index).tally;
      },
      [&](std::size_t /*index*/, const UnweightingTally& tally) { state_.tally += tally; });
  state_.blocks = Generator::least_tallied_blocks;
}

void RunSession::select(const Shower& pythia, const UndecayedSource& source) {
  const std::uint64_t count = settings_.events.count, first = state_.hepmc.events;
  const HepMcFormat format = pythia.format(generator_);
  EventFiles files = hepmc_files(format);
  require_intact(files);
  if (!state_.odds.suit(generator_.states().size())) {
    refuse_to_resume(folder_->checkpoint(), "its checkpoint is damaged");
  }
  tally_hard_events();
  const std::uint64_t left = (count - first + Shower::batch_size - 1) / Shower::batch_size,
                      done = first / Shower::batch_size;
  SharedProgress progress(progress_, "showering", done + left, done);

  const auto range_of = [&](std::size_t step) {
    const std::uint64_t start = first + step * Shower::batch_size;
    return EventRange{start, std::min<std::uint64_t>(Shower::batch_size, count - start)};
  };
  const auto produce = [&](std::size_t step) {
    const EventRange range = range_of(step);
    SharedProgress::Piece piece(progress);
    return pythia.select(source, state_.odds, range.first / Shower::batch_size, range.count, piece);
  };
  // Each event carries the cross sections as they are known by then, so the text is made in order.
  const auto consume = [&](std::size_t step, const ShoweredEvents& batch) {
    add_showers(batch.tally);
    state_.filter += batch.filter;
    std::vector<Event> accepted;
    for (const FullEvent& event : batch.events) {
      accepted.push_back(event.hard);
      const std::vector<double> weights = format.weights_of(event);
      state_.hepmc_weights.resize(weights.size());
      for (std::size_t i = 0; i < weights.size(); ++i) state_.hepmc_weights[i] += weights[i];
    }
    histograms_.fill(accepted);

    const Estimate total = state_.filter.cross_section(generator_.cross_sections().total);
    std::vector<double> varied(state_.hepmc_weights.begin() + 1, state_.hepmc_weights.end());
    for (double& value : varied) value *= total.value / state_.hepmc_weights.front();
    const EventRange range = range_of(step);
    files.write(files.prepare(range, [&](EventRange part, ByteBuffer& text) {
      for (std::uint64_t number = part.first; number < part.end(); ++number) {
        format.append(batch.events[number - range.first], number + 1, total, varied, text);
      }
    }));
    state_.hepmc = files.position();
    advance(files, progress);
  };
  work_and_save(files, progress,
                [&] { for_each_in_order(left, options_.threads, produce, consume); });
  histograms_.normalise_to(cross_sections().total.value);
}

CrossSections RunSession::cross_sections() const {
  CrossSections result = generator_.cross_sections();
  if (state_.filter.trials > 0) {
    result = state_.filter.cross_sections(result, state_.odds, histograms_.weight_sums());
  }
  return cross_sections_of_run(result, generator_.uncertainty(), histograms_.weight_sums());
}

}  // namespace bcgen

#include "bcgen/shower_cuts/hard_events.hpp"

#include "bcgen/error.hpp"

namespace bcgen {

Setup without_product_cuts(Setup setup) {
  if (setup.decay.cuts.empty()) {
    throw InputError(
        "decay.cuts: the card has none, so there is no selection. Give decay.file, and cuts on its "
        "products under [[decay.cuts]].");
  }
  setup.decay.cuts.clear();
  return setup;
}

UndecayedSource::UndecayedSource(const Generator& hard, const Setup& setup)
    : generator(hard), decays(*hard.decays()), record(setup.decay_physics) {
  decays.cuts = setup.decay.cuts;
}

std::vector<Event> UndecayedSource::block(std::uint64_t seed, std::uint64_t stream,
                                          std::uint64_t index) const {
  constexpr std::uint64_t first_block = std::uint64_t{1} << 60;
  return generator.generate_undecayed(seed, first_block + (stream << 24) + index).events;
}

RandomStream UndecayedSource::random(std::uint64_t seed, std::uint64_t stream) {
  constexpr std::uint64_t part_that_is_no_edition = std::uint64_t{1} << 32;
  return {seed, RandomStream::Stage::events, part_that_is_no_edition + Generator::edition, stream};
}

}  // namespace bcgen

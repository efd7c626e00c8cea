#include "bcgen/decay/decayer.hpp"

#include <algorithm>

namespace bcgen {

Decayer::Decayer(const Decays& decays, RandomStream& random)
    : decays_(decays),
      cascade_(decays.cascade.species(), random),
      forced_(decays.forced ? decays.forced->species() : std::span<const Species>(), random) {}

bool Decayer::draw_unless_failing(const Event& hard, std::span<const ProductCut> cuts,
                                  const Frame& hadron) {
  tree_.plant(hard[Event::bound_state]);
  cascade_.give_up_at(cuts, hadron);
  decays_.cascade.decay(hard, tree_, cascade_);
  if (cascade_.has_given_up()) return false;
  if (!decays_.forced) return true;
  forced_.give_up_at(cuts, hadron);
  decays_.forced->decay(tree_, forced_);
  return !forced_.has_given_up();
}

const DecayTree& Decayer::draw(const Event& hard) {
  draw_unless_failing(hard, {}, {});
  return tree_;
}

std::size_t Decayer::count_passing(Event& event, std::size_t tries) {
  const Frame hadron = rest_frame_of(event[Event::bound_state]);
  const auto is_passed = [&](const ProductCut& cut) { return cut.passes(tree_, hadron); };
  std::size_t count = 0;
  for (std::size_t i = 0; i < tries; ++i) {
    if (!draw_unless_failing(event, decays_.cuts, hadron)) continue;
    if (std::ranges::all_of(decays_.cuts, is_passed) && ++count == 1) tree_.attach_to(event);
  }
  return count;
}

}  // namespace bcgen

#include "bcgen/shower_cuts/shower_filter.hpp"

#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen {

ShowerFilter::ShowerFilter(const UndecayedSource& source, const ShowerOdds& odds,
                           std::uint64_t seed, std::uint64_t stream)
    : source_(source),
      odds_(odds),
      seed_(seed),
      stream_(stream),
      random_(UndecayedSource::random(seed, stream)),
      decayer_(source.decays, random_) {}

const Event& ShowerFilter::next_hard_event() {
  while (true) {
    if (used_ == block_.size()) {
      block_ = source_.block(seed_, stream_, blocks_++);
      used_ = 0;
    }
    const Event& hard = block_[used_++];
    tally_.count(hard);
    if (random_.uniform() >= odds_.of(hard)) continue;
    ++tally_.showered;
    return hard;
  }
}

double ShowerFilter::ratio_to_cap(const Particle& meson, double effort) {
  const Event& hard = block_.at(used_ - 1);
  const double chance = odds_.of(hard);
  // With fewer decays, n would often pass M q by chance alone, and that counts as excess.
  const auto decays = static_cast<std::size_t>(effort * (40 / chance + 200));
  showered_ = hard;
  move_hadron(showered_, meson);
  const double ratio = decayer_.count_passing(showered_, decays) / (decays * chance);
  tally_.add(hard.state, hard[Event::parton1].id == gluon_code, hard.weight, hard.weight * ratio);
  return ratio;
}

std::optional<Event> ShowerFilter::judge(const Particle& meson) {
  const double ratio = ratio_to_cap(meson, 1);
  if (random_.uniform() >= ratio) return std::nullopt;
  // The mean weight is then about the cross section after the cuts.
  const bool capped = source_.generator.setup().events.are_capped();
  const double factor = odds_.efficiency * (capped ? 1 : std::max(ratio, 1.0));
  showered_.weight *= factor;
  for (double& varied : showered_.variations) varied *= factor;
  return std::move(showered_);
}

double ShowerFilter::rough_score(const Particle& meson) {
  const double ratio = ratio_to_cap(meson, 0.1);
  return showered_.weight * ratio;
}

}  // namespace bcgen

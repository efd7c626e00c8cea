#include <algorithm>
#include <cmath>

#include "bcgen/selection/pilot_steps.hpp"

namespace bcgen {
namespace {

/// It leaves out this share of the hadrons in pT. In rapidity the edge is sharp, and has them all.
PassingRegion region_of(const QuickSelection& selection, double share) {
  std::vector<double> pts;
  pts.reserve(selection.accepted.size());
  Range rapidities{unlimited, -unlimited};
  for (const QuickSelection::Entry& entry : selection.accepted) {
    const Particle& hadron = entry.showered;
    const double y = std::atanh(hadron.pz / hadron.energy);
    pts.push_back(std::hypot(hadron.px, hadron.py));
    rapidities = {std::min(rapidities.low, y), std::max(rapidities.high, y)};
  }
  std::ranges::sort(pts);
  return {pts[static_cast<std::size_t>(share * pts.size())], rapidities};
}

}  // namespace

PassingRegion fit_region(const QuickSelection& selection, const Reach& reach, double excess) {
  // For central cuts, anything from 0.5% to 2% saves half of the decays, and more saves fewer.
  constexpr double share_below_region = 0.01;
  PassingRegion region = region_of(selection, share_below_region);
  region.factor = selection.least_factor(excess, [&](const auto& entry, double factor) {
    const double undecayed = Reach{factor, reach.floor}.survival_at(region.pull_of(entry.hard));
    return std::max(reach.survival_at(entry.pull) - undecayed, 0.0);
  });
  return region;
}

}  // namespace bcgen

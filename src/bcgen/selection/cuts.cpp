#include "bcgen/selection/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace bcgen {
namespace {

Range squared(const Range& range) { return {range.low * range.low, range.high * range.high}; }

Range sinh_of(const Range& range) { return {std::sinh(range.low), std::sinh(range.high)}; }

/// Bit 0 if `value` lies below `unit` times the range, and bit 1 if above.
unsigned sides_missed(double value, const Range& range, double unit = 1) {
  return (value < unit * range.low ? 1U : 0U) | (value > unit * range.high ? 2U : 0U);
}

double squared_pt(const Momentum& p) { return p.x * p.x + p.y * p.y; }

}  // namespace

DecayCuts::Group::Group(const ProductCut& of_card)
    : cut(&of_card),
      pt_squared(squared(of_card.pt)),
      sinh_eta(sinh_of(of_card.eta)),
      sinh_rapidity(sinh_of(of_card.rapidity)) {}

DecayCuts::Track DecayCuts::Group::track_of(const Momentum& momentum, double mass,
                                            double lifetime) const {
  Range allowed = cut->momentum;
  if (cut->limits_flight()) {
    // flight = c tau p / m
    allowed = {std::max(allowed.low, cut->flight.low * mass / lifetime),
               std::min(allowed.high, cut->flight.high * mass / lifetime)};
  }
  return {momentum, mass, cut->mass.contains(mass) ? squared(allowed) : Range{unlimited, 0}};
}

// pz = pT sinh(eta) = mT sinh(y)
unsigned DecayCuts::Group::misses(const Track& track, const Frame& hadron) const {
  const Momentum p = hadron.carry(track.momentum);
  const double transverse = squared_pt(p);
  unsigned missed = sides_missed(transverse, pt_squared) |
                    sides_missed(transverse + p.z * p.z, track.momentum_squared) << 2 |
                    sides_missed(p.z, sinh_eta, std::sqrt(transverse)) << 4;
  if (sinh_rapidity != Range()) {
    missed |= sides_missed(p.z, sinh_rapidity, std::sqrt(transverse + track.mass * track.mass))
              << 6;
  }
  return missed;
}

bool DecayCuts::Group::passes(const Frame& hadron) const {
  const auto is_inside = [&](const Track& track) { return misses(track, hadron) == 0; };
  const auto pt = [&](const Track& track) { return squared_pt(hadron.carry(track.momentum)); };
  switch (cut->pick) {
    case ProductPick::hardest:
      return is_inside(*std::ranges::max_element(tracks, {}, pt));
    case ProductPick::softest:
      return is_inside(*std::ranges::min_element(tracks, {}, pt));
    default:
      return std::ranges::count_if(tracks, is_inside) >= needed;
  }
}

DecayCuts::DecayCuts(std::span<const ProductCut> cuts) : groups_(cuts.begin(), cuts.end()) {}

bool DecayCuts::take(const DecayTree& tree) {
  for (Group& group : groups_) {
    const ProductCut& cut = *group.cut;
    std::vector<Track>& tracks = group.tracks;
    tracks.clear();
    for (std::size_t place = DecayTree::root; place < tree.size(); ++place) {
      const DecayTree::Node& node = tree[place];
      const int mother = place == DecayTree::root ? 0 : tree[node.mother].code;
      if (!cut.takes(node.code, mother, node.is_final, node.origin)) continue;
      // A B that has mixed decays to its antiparticle, which is no second B.
      if (cut.at_least && (node.is_late || std::abs(node.code) == std::abs(mother))) continue;
      tracks.push_back(group.track_of(node.momentum, node.mass, node.lifetime));
    }
    if (tracks.empty() && !cut.passes_without_particles()) return false;
    if (cut.pick == ProductPick::sum) {
      Momentum sum{};
      for (const Track& track : tracks) sum = sum + track.momentum;
      tracks.assign(1, group.track_of(sum, std::sqrt(std::max(dot(sum, sum), 0.0)), 0));
    }
    group.needed = cut.is_on_every_particle()
                       ? std::ssize(tracks)
                       : static_cast<std::ptrdiff_t>(cut.at_least.value_or(1));
    const auto can_pass = [](const Track& track) {
      return track.momentum_squared.low <= track.momentum_squared.high;
    };
    if (std::ranges::count_if(tracks, can_pass) < group.needed) return false;
  }
  return true;
}

void DecayCuts::turn_to(const Frame& axes) {
  const Frame back = axes.turned_back();
  for (Group& group : groups_) {
    for (Track& track : group.tracks) track.momentum = back.carry(track.momentum);
  }
}

bool DecayCuts::pass(const Frame& hadron) const {
  return std::ranges::all_of(groups_, [&](const Group& group) { return group.passes(hadron); });
}

bool DecayCuts::pass_apart(std::span<const Frame> hadrons) const {
  for (const Group& group : groups_) {
    std::ptrdiff_t spare = std::ssize(group.tracks) - group.needed;
    for (const Track& track : group.tracks) {
      unsigned missed_everywhere = ~0U;
      for (const Frame& hadron : hadrons) {
        missed_everywhere &= group.misses(track, hadron);
        if (missed_everywhere == 0) break;
      }
      if (missed_everywhere != 0 && --spare < 0) return false;
    }
  }
  return true;
}

bool DecayCuts::EarlyTest::rules_out(const DecayTree& tree, const DecayTree::Node& product) const {
  return std::ranges::any_of(cuts_.groups_, [&](const Group& group) {
    const ProductCut& cut = *group.cut;
    return cut.takes(product.code, tree[product.mother].code, product.is_final, product.origin) &&
           cut.is_on_every_particle() && !cut.limits_flight() &&
           group.misses(group.track_of(product.momentum, product.mass, 0), hadron_) != 0;
  });
}

}  // namespace bcgen

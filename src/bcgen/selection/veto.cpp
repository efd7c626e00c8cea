#include "bcgen/selection/veto.hpp"

#include <array>
#include <cmath>

namespace bcgen {
namespace {

constexpr double steepness = 12;

/// In GeV: the primordial kT and the emissions that are still to come, added in quadrature. The
/// numbers give the least time for a given excess, in Pythia's default shower.
double reach_of(const ShowerStage& stage) {
  constexpr double primordial = 3, slope = 1.4;
  return stage.recoil_share *
         std::sqrt(primordial * primordial + slope * slope * stage.scale * stage.scale);
}

ShowerStage stage_before_shower(const Event& hard) {
  const Particle& hadron = hard[Event::bound_state];
  const double plus = (hadron.energy + hadron.pz) / (2 * hard[Event::parton1].energy),
               minus = (hadron.energy - hadron.pz) / (2 * hard[Event::parton2].energy);
  return {hadron, std::sqrt(plus * plus + minus * minus), hard.factorization_scale};
}

/// A distance d moves the rapidity by ln(1 + this d / mT).
constexpr double rapidity_slope = 0.8;

/// Where a hadron goes, but for its azimuth.
struct Motion {
  explicit Motion(const Particle& hadron)
      : mass(hadron.mass),
        pt(std::sqrt(hadron.px * hadron.px + hadron.py * hadron.py)),
        mt(std::sqrt(pt * pt + mass * mass)),
        exp_rapidity(hadron.pz < 0 ? mt / (hadron.energy - hadron.pz)
                                   : (hadron.energy + hadron.pz) / mt) {}

  /// The rest frames at {pT, pT +- d} x {y, y +- ln(1 + 0.8 d / mT)}.
  std::array<Frame, 9> probes_at(double distance) const {
    const double step = 1 + rapidity_slope * distance / mt;
    const std::array rapidities{Boost::of_exp(exp_rapidity), Boost::of_exp(exp_rapidity * step),
                                Boost::of_exp(exp_rapidity / step)};
    std::array<Frame, 9> frames;
    std::size_t count = 0;
    for (const double moved : {pt + distance, pt, std::max(pt - distance, 0.0)}) {
      const Boost transverse = Boost::of_sinh(moved / mass);
      for (const Boost& along_beam : rapidities) frames[count++] = frame(transverse, along_beam);
    }
    return frames;
  }

  Frame frame() const { return frame(Boost::of_sinh(pt / mass), Boost::of_exp(exp_rapidity)); }

  double mass, pt, mt, exp_rapidity;

 private:
  struct Boost {
    double cosh, sinh;
    static Boost of_exp(double exp) { return {(exp + 1 / exp) / 2, (exp - 1 / exp) / 2}; }
    static Boost of_sinh(double sinh) { return {std::sqrt(1 + sinh * sinh), sinh}; }
  };

  static Frame frame(const Boost& x, const Boost& z) {
    return {
        {x.cosh * z.cosh, x.sinh, 0, x.cosh * z.sinh},
        {{{x.sinh * z.cosh, x.cosh, 0, x.sinh * z.sinh}, {0, 0, 1, 0}, {z.sinh, 0, 0, z.cosh}}}};
  }
};

/// The least distance at which the decay passes at one of the probes, up to `greatest`. Once that
/// is known to be at least `enough`, any such value may be given.
double distance_to_passing(const DecayCuts& cuts, const Motion& hadron, double greatest,
                           double enough) {
  if (cuts.pass(hadron.frame())) return 0;
  // A probe can jump over a narrow window, but not over one limit alone. So only these are
  // bisected.
  constexpr int bisections = 8;
  double low = 0, high = greatest;
  for (int i = 0; i < bisections && low < enough; ++i) {
    const double middle = (low + high) / 2;
    (cuts.pass_apart(hadron.probes_at(middle)) ? high : low) = middle;
  }
  // The steps are few, so that a window which the probes miss costs time and gives no excess.
  constexpr int most_steps = 8;
  const auto passes = [&](const Frame& probe) { return cuts.pass(probe); };
  for (int i = 0; i < most_steps && high < enough; ++i) {
    if (std::ranges::any_of(hadron.probes_at(high), passes)) break;
    high *= 1.1;
  }
  return std::min(high, greatest);
}

}  // namespace

double Reach::survival_at(double pull) const {
  return pull <= factor ? 1 : std::max(std::pow(factor / pull, steepness), floor);
}

double Reach::pull_at(double survival) const { return factor * std::pow(survival, -1 / steepness); }

double PassingRegion::pull_of(const Event& hard) const {
  const Motion hadron(hard[Event::bound_state]);
  const double y = std::log(hadron.exp_rapidity);
  const double outside = std::max({rapidity.low - y, y - rapidity.high, 0.0});
  const double distance =
      std::max(least_pt - hadron.pt, std::expm1(outside) * hadron.mt / rapidity_slope);
  return distance / reach_of(stage_before_shower(hard));
}

Frame following_frame(const Particle& hadron) { return Motion(hadron).frame(); }

Veto::Veto(const DecayCuts& cuts, const Reach& reach, double thinned, double uniform)
    : cuts_(&cuts),
      reach_(reach),
      thinned_(thinned),
      greatest_pull_(reach.pull_at(reach.floor)),
      fatal_pull_(reach.pull_at(thinned * uniform)) {}

bool Veto::strikes_before_shower(const Event& hard) { return strikes(stage_before_shower(hard)); }

bool Veto::strikes(const ShowerStage& stage) {
  const double reach = reach_of(stage);
  const double distance = distance_to_passing(*cuts_, Motion(stage.hadron), greatest_pull_ * reach,
                                              fatal_pull_ * reach);
  pull_ = std::max(pull_, distance / reach);
  return pull_ >= fatal_pull_;
}

}  // namespace bcgen

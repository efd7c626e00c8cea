#include "bcgen/process/squared_amplitudes.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <string>

#include "bcgen/error.hpp"
#include "bcgen/spectrum/baryons.hpp"

namespace bcgen {
namespace {

using Momentum = FourVector<double>;

Momentum momentum_in(const PhaseSpacePoint& point, std::size_t particle) {
  const double* p = &point[4 * particle];
  return {p[0], p[1], p[2], p[3]};
}

/// The partons' rest frame, as a pure boost reaches it, and the turn that puts parton 1 along +z.
class PartonFrame {
 public:
  explicit PartonFrame(const PhaseSpacePoint& point)
      : total_(momentum_in(point, 0) + momentum_in(point, 1)),
        mass_(std::sqrt(2 * dot(momentum_in(point, 0), momentum_in(point, 1)))) {
    const Momentum axis = boost_to_rest(momentum_in(point, 0), total_, mass_);
    const double azimuth = std::atan2(axis.y, axis.x);
    const double polar = std::atan2(std::hypot(axis.x, axis.y), axis.z);
    const double c = std::cos(azimuth), s = std::sin(azimuth);
    axes_ = {{{c * std::cos(polar), -s, c * std::sin(polar)},
              {s * std::cos(polar), c, s * std::sin(polar)},
              {-std::sin(polar), 0, std::cos(polar)}}};
  }

  double sqrt_shat() const { return mass_; }
  /// Its columns are the kernel's axes.
  const Matrix3& axes() const { return axes_; }

  Momentum seen(const Momentum& momentum) const {
    const Momentum p = boost_to_rest(momentum, total_, mass_);
    const auto along = [&](std::size_t axis) {
      return axes_[0][axis] * p.x + axes_[1][axis] * p.y + axes_[2][axis] * p.z;
    };
    return {p.t, along(0), along(1), along(2)};
  }

 private:
  Momentum total_;
  double mass_;
  Matrix3 axes_{};
};

/// Calls `use` with one batch of the points after another.
void for_each_batch(std::span<const PhaseSpacePoint> points, const auto& use) {
  const auto batch = std::make_unique<MomentumBatch>();
  for (std::size_t done = 0; done < points.size(); done += batch->size) {
    batch->size = 0;
    const std::size_t count = std::min(batch_capacity, points.size() - done);
    for (const auto& point : points.subspan(done, count)) append_point(*batch, point);
    use(*batch);
  }
}

HeavyPair pair_with_amplitude(const State& state) {
  if (is_baryon(state.info)) {
    throw InputError(std::string(state.info.name) +
                     " has no amplitude of its own. Name one of its diquarks, such as " +
                     std::string(Spectrum().diquarks_of(state.info).front().info.name) + ".");
  }
  return HeavyPair::of(state);
}

}  // namespace

void append_point(MomentumBatch& batch, const PhaseSpacePoint& point) {
  const PartonFrame frame(point);
  const std::size_t row = batch.size++;
  batch.sqrt_shat[row] = frame.sqrt_shat();
  set_row(batch.bound_state, row, frame.seen(momentum_in(point, 2)));
  set_row(batch.first_partner, row, frame.seen(momentum_in(point, 3)));
  set_row(batch.second_partner, row, frame.seen(momentum_in(point, 4)));
}

void check_point(const PhaseSpacePoint& point, const State& state) {
  // Loose enough for momenta printed with seven digits.
  constexpr double tolerance = 1e-5;
  using Names = std::array<std::string, 5>;
  const Names names = makes_baryons(state.info)
                          ? Names{"parton 1", "parton 2", "the diquark", "the first antiquark",
                                  "the second antiquark"}
                          : Names{"parton 1", "parton 2", "the meson", "the b", "the cbar"};
  const auto outgoing = [&] { return names[2] + ", " + names[3] + " and " + names[4] + "."; };
  const std::array masses{0.0, 0.0, state.mb + state.mc, state.mb, state.mc};

  Momentum balance{};
  for (std::size_t particle = 0; particle < names.size(); ++particle) {
    const Momentum p = momentum_in(point, particle);
    if (!std::isfinite(dot(p, p)) || p.t <= 0) {
      throw InputError(names[particle] + " has no finite momentum with a positive energy. Give " +
                       "(E, px, py, pz) of parton 1, parton 2, " + outgoing());
    }
    if (std::abs(dot(p, p) - masses[particle] * masses[particle]) > tolerance * p.t * p.t) {
      throw InputError(names[particle] + " has the mass " +
                       std::to_string(std::sqrt(std::abs(dot(p, p)))) + " GeV, not " +
                       std::to_string(masses[particle]) +
                       ". Give momenta as (E, px, py, pz), on shell for mb, mc and M = mb + mc.");
    }
    balance = particle < 2 ? balance + p : balance - p;
  }
  const double missing = std::max(
      {std::abs(balance.t), std::abs(balance.x), std::abs(balance.y), std::abs(balance.z)});
  if (missing > tolerance * (point[0] + point[4])) {
    throw InputError("momentum is not conserved, by " + std::to_string(missing) +
                     " GeV. The two partons must add up to " + outgoing());
  }
}

std::vector<double> squared_amplitudes(const HardChannel& channel, const State& state,
                                       std::span<const PhaseSpacePoint> points,
                                       InstructionSet set) {
  const HeavyPair pair = pair_with_amplitude(state);
  const auto amplitudes = std::make_unique<AmplitudeBatch>();
  const Column& squared = amplitudes->squared[state.info.term.place_in_family()];
  std::vector<double> result;
  for_each_batch(points, [&](const MomentumBatch& batch) {
    channel.amplitudes(set, pair, Accuracy::full, batch, *amplitudes);
    for (std::size_t row = 0; row < batch.size; ++row) {
      result.push_back(state.wave_function_squared * squared[row]);
    }
  });
  return result;
}

std::vector<SpinDensity> spin_densities(const HardChannel& channel, const State& state,
                                        std::span<const PhaseSpacePoint> points,
                                        InstructionSet set) {
  const HeavyPair pair = pair_with_amplitude(state);
  const auto spins = std::make_unique<SpinBatch>();
  std::vector<SpinDensity> result;
  for_each_batch(points, [&](const MomentumBatch& batch) {
    channel.spins(set, pair, Accuracy::full, batch, *spins);
    for (std::size_t row = 0; row < batch.size; ++row) {
      const PartonFrame frame(points[result.size()]);
      result.push_back(rotated(spins->density(state.info.term, row), frame.axes()));
    }
  });
  return result;
}

}  // namespace bcgen

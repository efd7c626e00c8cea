#include "bcgen/generator/polarisation.hpp"

#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <tuple>
#include <vector>

#include "bcgen/math/rotation.hpp"

namespace bcgen {
namespace {

/// Single precision gives the spin to better than a per cent up to this sqrt(shat) / mc.
constexpr double limit_of_rough_spin = 200;

/// A momentum with E + pz and E - pz, in which a boost along the beam loses no digits.
struct BeamMomentum {
  double plus, minus, x, y;

  /// The particle with this mass in place of its own, at the same pT and rapidity.
  static BeamMomentum of(const Particle& p, double mass) {
    const double pt_squared = p.px * p.px + p.py * p.py, mt_squared = pt_squared + mass * mass;
    const double stretch =
        mass == p.mass ? 1 : std::sqrt(mt_squared / (pt_squared + p.mass * p.mass));
    const double larger = stretch * (p.energy + std::abs(p.pz)), smaller = mt_squared / larger;
    return {p.pz < 0 ? smaller : larger, p.pz < 0 ? larger : smaller, p.px, p.py};
  }

  /// In the frame whose rapidity is ln(boost), with the z axis times `mirror`.
  Momentum seen_from(double boost, double mirror = 1) const {
    return {(plus / boost + minus * boost) / 2, x, y, mirror * (plus / boost - minus * boost) / 2};
  }
};

/// How the frame of the amplitude lies in that of the event.
struct AmplitudeFrame {
  double boost;
  double mirror;  ///< -1 if the parton that the kernel has along +z comes from the second beam
};

/// Undoes the shift to the physical mass, and the boost.
AmplitudeFrame append_hard_point(MomentumBatch& batch, const Event& event, const State& state,
                                 const HardChannel& channel) {
  const auto bound = BeamMomentum::of(event[Event::bound_state], state.mb + state.mc),
             first = BeamMomentum::of(event[Event::first_partner], state.mb),
             second = BeamMomentum::of(event[Event::second_partner], state.mc);
  const double plus = bound.plus + first.plus + second.plus,
               minus = bound.minus + first.minus + second.minus;
  // The kernel's parton 1 is the quark; for the negative meson, its charge conjugate.
  const int parton = event[Event::parton1].id;
  const bool mirrored =
      !channel.mirrored_legs.empty() && (parton > 0) != (event[Event::bound_state].id > 0);
  const AmplitudeFrame frame{std::sqrt(plus / minus), mirrored ? -1.0 : 1.0};

  const std::size_t row = batch.size++;
  batch.sqrt_shat[row] = std::sqrt(plus * minus);
  set_row(batch.bound_state, row, bound.seen_from(frame.boost, frame.mirror));
  set_row(batch.first_partner, row, first.seen_from(frame.boost, frame.mirror));
  set_row(batch.second_partner, row, second.seen_from(frame.boost, frame.mirror));
  return frame;
}

/// From the axes that a pure boost from the amplitude's frame gives, to those that a pure boost
/// from the event's frame gives: the mirror image, then the Wigner rotation.
Matrix3 turn_to_event_axes(const Particle& meson, const AmplitudeFrame& frame) {
  const BeamMomentum p = BeamMomentum::of(meson, meson.mass);
  const Frame from = Frame::at_rest_of(p.seen_from(frame.boost), meson.mass),
              to = Frame::at_rest_of(p.seen_from(1), meson.mass);
  const double cosh_y = (frame.boost + 1 / frame.boost) / 2, sinh_y = frame.boost - cosh_y;
  Matrix3 turn{};
  for (std::size_t k = 0; k < 3; ++k) {
    const Momentum axis =
        (k == 2 ? frame.mirror : 1) * boost_along_beam(from.axes[k], cosh_y, sinh_y);
    for (std::size_t i = 0; i < 3; ++i) turn[i][k] = -dot(to.axes[i], axis);
  }
  return turn;
}

/// Gives events of one state and one channel their spin, a batch at a time.
class SpinMaker {
 public:
  explicit SpinMaker(InstructionSet set) : set_(set) {}

  void assign(std::span<Event* const> events, const State& state, const HardChannel& channel,
              Accuracy accuracy) {
    for (std::size_t first = 0; first < events.size(); first += batch_capacity) {
      const auto batch = events.subspan(first, std::min(batch_capacity, events.size() - first));
      points_.size = 0;
      for (std::size_t row = 0; row < batch.size(); ++row) {
        frames_[row] = append_hard_point(points_, *batch[row], state, channel);
      }
      channel.spins(set_, HeavyPair::of(state), accuracy, points_, spins_);
      for (std::size_t row = 0; row < batch.size(); ++row) {
        Event& event = *batch[row];
        const SpinDensity spin =
            rotated(spins_.density(state.info.term, row),
                    turn_to_event_axes(event[Event::bound_state], frames_[row]));
        event.spin.assign(spin.entries.begin(), spin.entries.begin() + spin.size * spin.size);
      }
    }
  }

 private:
  InstructionSet set_;
  MomentumBatch points_;
  std::array<AmplitudeFrame, batch_capacity> frames_{};
  SpinBatch spins_;
};

}  // namespace

void assign_spins(std::span<Event> events, const Process& process, InstructionSet set) {
  std::map<std::tuple<std::size_t, std::size_t, Accuracy>, std::vector<Event*>> groups;
  for (Event& event : events) {
    const State& state = process.states[event.state];
    if (!has_spin_density(state.info)) continue;
    const Particle &first = event[Event::parton1], &second = event[Event::parton2];
    const double limit = limit_of_rough_spin * std::min(state.mb, state.mc);
    const bool hard = 4 * first.energy * second.energy > limit * limit;
    groups[{event.state, event.channel, hard ? Accuracy::full : Accuracy::rough}].push_back(&event);
  }
  const auto maker = std::make_unique<SpinMaker>(set);
  for (const auto& [kind, members] : groups) {
    const auto [state, channel, accuracy] = kind;
    maker->assign(members, process.states[state], process.hard->channels[channel], accuracy);
  }
}

}  // namespace bcgen

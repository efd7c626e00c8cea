// g g or q qbar -> bound state + two heavy quarks, at order alpha_s^4.
#include "bcgen/process/hard_process.hpp"

namespace bcgen {
namespace {

std::vector<PartonPair> gluon_pairs(const BeamType& /*type*/, const Process& process,
                                    bool /*mirrored*/) {
  constexpr std::array gluons{gluon_code, gluon_code};
  const Charge wanted = process.charge;
  return {{gluons, gluons, wanted == Charge::both ? 0 : wanted == Charge::positive ? 1 : -1}};
}

// The kernel has the quark along +z. The negative meson is the charge conjugate of the whole event,
// so there it is the antiquark.
std::vector<PartonPair> quark_pairs(const BeamType& type, const Process& process, bool mirrored) {
  std::vector<PartonPair> pairs;
  for (const int charge : {1, -1}) {
    if (process.charge == (charge > 0 ? Charge::negative : Charge::positive)) continue;
    for (const int quark : process.quarks) {
      const int first = charge * quark;
      // The subprocess alone has one flavour, and its first beam is the quark.
      if (!type.has_pdfs && (mirrored ? -first : first) != process.quarks.front()) continue;
      pairs.push_back({{first, -first},
                       {flavour_in_proton(first, type, mirrored ? 1 : 0),
                        flavour_in_proton(-first, type, mirrored ? 0 : 1)},
                       charge});
    }
  }
  return pairs;
}

template <Partons partons>
HardChannel with_kernel(HardChannel channel) {
  channel.flows = [](Family family) { return colour_flows(partons, family); };
  channel.amplitudes = [](InstructionSet set, const HeavyPair& pair, Accuracy accuracy,
                          const MomentumBatch& points, AmplitudeBatch& result) {
    evaluate_amplitudes(set, {partons, pair.family, pair.mb, pair.mc, pair.mixing_angle}, accuracy,
                        points, result);
  };
  channel.spins = [](InstructionSet set, const HeavyPair& pair, Accuracy accuracy,
                     const MomentumBatch& points, SpinBatch& result) {
    evaluate_spin(set, {partons, pair.family, pair.mb, pair.mc, pair.mixing_angle}, accuracy,
                  points, result);
  };
  return channel;
}

}  // namespace

const HardProcess& hadronic_process() {
  static const HardProcess process{
      .beams = {BeamType::pp, BeamType::ppbar, BeamType::partons},
      .strong_order = 4,
      .channels = {with_kernel<Partons::gg>({"gg", "gluon fusion", "gg", "", gluon_pairs}),
                   with_kernel<Partons::qqbar>(
                       {"qqbar", "quark annihilation", "q qbar", "qbar q", quark_pairs})}};
  return process;
}

}  // namespace bcgen

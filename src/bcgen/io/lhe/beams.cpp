#include "bcgen/io/lhe/beams.hpp"

#include "bcgen/model/particle_codes.hpp"

namespace bcgen {

std::array<Beam, 2> beams_of(const Generator& generator) {
  const Settings& settings = generator.settings();
  const double energy = settings.beams.energy / 2;

  if (settings.beams.type == BeamType::partons) {
    if (settings.process.initial != InitialState::qqbar) {
      return {{{gluon_code, energy}, {gluon_code, energy}}};
    }
    const int quark = settings.process.quarks.front();
    return {{{quark, energy}, {-quark, energy}}};
  }
  const int set = generator.pdf()->info().lhapdf_id;
  const int member = set == 0 ? 0 : set + settings.pdf.member;
  const int second = settings.beams.type == BeamType::ppbar ? -proton_code : proton_code;
  return {{{proton_code, energy, member}, {second, energy, member}}};
}

}  // namespace bcgen

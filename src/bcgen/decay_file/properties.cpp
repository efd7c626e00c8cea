#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "bcgen/decay_file/chain_steps.hpp"
#include "bcgen/decay_file/engine_rules.hpp"
#include "bcgen/spectrum/states.hpp"

namespace bcgen::decay_file {
namespace {

void follow_ground_state(ParticleData& data, const ParticleChange& change, const DecayFileUse& use,
                         std::vector<Notice>& notices) {
  const auto notice_mass = [&](const Word& line, double mass) {
    if (std::abs(mass - data.mass) < 1e-7) return;
    notices.push_back(
        fmt::format("{}: the mass of {} stays the card's, {} GeV, and not the {} GeV "
                    "of this line. To change it, set the mass in [model.states].",
                    line.place(), find_particle(std::abs(data.code))->name, data.mass, mass));
  };
  if (change.mass_line && change.mass) notice_mass(*change.mass_line, *change.mass);
  if (!change.comment) return;

  constexpr Range weak_lifetimes{1e-5, 1e6};  // mm
  const ParticleChange::Comment& comment = *change.comment;
  if (!weak_lifetimes.contains(comment.lifetime)) {
    refuse_excited_role(comment.entry, data, comment.mass, use);
  }
  notice_mass(comment.entry, comment.mass);
  const DecayFileUse::Hadron* const own = use.find_hadron(data.code);
  if (const StateInfo* const usual = own == nullptr ? nullptr : find_state(own->name);
      usual != nullptr && own->lifetime != usual->lifetime) {
    if (std::abs(comment.lifetime / own->lifetime - 1) < 1e-3) return;
    refuse(comment.entry,
           fmt::format(
               "this comment gives {} a lifetime of {:.4g} ps, and model.states.{}.lifetime "
               "gives it {:.4g} ps. Delete one of them.",
               data.name, comment.lifetime / picosecond, own->name, own->lifetime / picosecond));
  }
  data.lifetime = comment.lifetime;
}

}  // namespace

void refuse_unknown_mass(const Word& name, const ParticleData& data) {
  refuse(name, fmt::format("the particle table has no mass for {0}. Add the line 'Particle {0} "
                           "MASS WIDTH', in GeV.",
                           data.name));
}

FileParticle particle_for(const Word& name, const ParticleData& row, const ParticleChange& change,
                          const DecayFileUse& use, bool decays, std::vector<Notice>& notices) {
  ParticleData data = row;
  const DecayFileUse::Hadron* const own = use.find_hadron(row.code);
  if (own != nullptr) {
    data.mass = own->mass;
    data.width = 0;
    data.lifetime = own->lifetime;
  }
  const auto is_this = [&](int code) { return std::abs(code) == std::abs(row.code); };
  Range masses{data.mass, data.mass};
  if (std::ranges::any_of(use.ground_states, is_this)) {
    follow_ground_state(data, change, use, notices);
  } else {
    masses = use.rules->follow(change, name, data, decays);
  }
  if (masses.low > masses.high) {
    refuse(name, fmt::format("the mass of {} would lie above {:g} GeV and below {:g} GeV. Correct "
                             "ChangeMassMin or ChangeMassMax.",
                             data.name, masses.low, masses.high));
  }
  if (masses.low == masses.high) data.mass = masses.low;
  return {name.text, data, masses, change.shape};
}

}  // namespace bcgen::decay_file

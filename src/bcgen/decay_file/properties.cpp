#include "bcgen/decay_file/properties.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include "bcgen/decay_file/chain_start.hpp"
#include "bcgen/decay_file/for_evtgen/pdl.hpp"
#include "bcgen/spectrum/states.hpp"

namespace bcgen::decay_file {
namespace {

/// In GeV. A narrower particle always has its central mass.
constexpr double narrowest_line = 1e-4;

void follow_ground_state(ParticleData& data, const ParticleChange& change, const DecayFileUse& use,
                         std::vector<std::string>& notices) {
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
  const auto own = std::ranges::find(use.hadrons, std::abs(data.code), &DecayFileUse::Hadron::code);
  if (const StateInfo* const usual = own == use.hadrons.end() ? nullptr : find_state(own->name);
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

[[noreturn]] void refuse_unknown_mass(const Word& name, const ParticleData& data) {
  refuse(name, fmt::format("the particle table has no mass for {0}. Add the line 'Particle {0} "
                           "MASS WIDTH', in GeV.",
                           data.name));
}

void follow_product(const Word& name, ParticleData& data, const ParticleChange& change) {
  if (change.comment) {
    refuse(change.comment->entry,
           fmt::format(
               "this comment changes the particle {0} for Gauss, to a mass of {1} GeV, and "
               "bcgen's own models do not follow such comments. Delete it, and write 'Particle {0} "
               "MASS WIDTH' if the particle needs only another mass; or {2}.",
               data.name, change.comment->mass, take_evtgen));
  }
  if (change.unknown_shape) {
    refuse(*change.unknown_shape,
           fmt::format("bcgen does not have this line shape. Delete the line for a Breit-Wigner "
                       "shape, or write LSFLAT, or {}.",
                       take_evtgen));
  }
  if (change.mass) data.least_mass *= data.mass > 0 ? *change.mass / data.mass : 0;
  data.mass = change.mass.value_or(data.mass);
  data.width = change.width.value_or(data.width);
  if (data.mass < 0) refuse_unknown_mass(name, data);
}

Range mass_range(const ParticleData& data, const ParticleChange& change, bool decays) {
  if (data.width < narrowest_line || data.mass == 0) return {data.mass, data.mass};
  double least = std::max(data.mass - widths_in_line * data.width, 0.0);
  if (!decays) {
    // Whoever decays it needs a mass above the thresholds of its channels.
    const bool known = 0 < data.least_mass && data.least_mass < data.mass;
    least =
        std::max(least, known ? data.least_mass : data.mass - std::min(data.width, data.mass / 2));
  }
  return {change.least_mass.value_or(least),
          change.greatest_mass.value_or(data.mass + widths_in_line * data.width)};
}

/// The table has taken in the comments already. `Particle` moves the peak, and not the limits.
Range follow_in_evtgen(const Word& name, ParticleData& data, const ParticleChange& change) {
  const Range of_table{data.least_mass, data.mass + widths_in_line * data.width};
  data.mass = change.mass.value_or(data.mass);
  data.width = change.width.value_or(data.width);
  const ParticleData* const ours = find_particle(data.code);
  if (data.mass == 0 && ours != nullptr && ours->mass < 0) refuse_unknown_mass(name, data);
  if (data.width <= evtgen_narrowest_line) return {data.mass, data.mass};
  return {change.least_mass.value_or(of_table.low), change.greatest_mass.value_or(of_table.high)};
}

}  // namespace

FileParticle particle_for(const Word& name, const ParticleData& row, const ParticleChange& change,
                          const DecayFileUse& use, bool decays, std::vector<std::string>& notices) {
  ParticleData data = row;
  const auto own = std::ranges::find(use.hadrons, std::abs(row.code), &DecayFileUse::Hadron::code);
  if (own != use.hadrons.end()) {
    data.mass = own->mass;
    data.width = 0;
    data.lifetime = own->lifetime;
  }
  const auto is_this = [&](int code) { return std::abs(code) == std::abs(row.code); };
  Range masses{data.mass, data.mass};
  if (std::ranges::any_of(use.ground_states, is_this)) {
    follow_ground_state(data, change, use, notices);
  } else if (!use.by_evtgen) {
    follow_product(name, data, change);
    masses = mass_range(data, change, decays);
  } else if (own == use.hadrons.end()) {
    masses = follow_in_evtgen(name, data, change);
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

#include "bcgen/spectrum/baryons.hpp"

#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen {
namespace {

bool can_become(const StateInfo& diquark, const StateInfo& baryon) {
  const QuarkContent pair(diquark), three(baryon);
  return makes_baryons(diquark) && !is_baryon(diquark) && is_baryon(baryon) &&
         pair.first == three.first && pair.second == three.second;
}

}  // namespace

// It is written as the baryon, and has the amplitude of the diquark, times its share of
// u : d : s = 1 : 1 : strange_share.
State Spectrum::part_of(const State& diquark, const State& baryon) const {
  State part = baryon;
  const double weight = QuarkContent(baryon.info).light == strange_code ? strange_share_ : 1;
  part.info.term = diquark.info.term;
  part.mb = diquark.mb;
  part.mc = diquark.mc;
  part.wave_function_squared = diquark.wave_function_squared * weight / (2 + strange_share_);
  if (meson_mass_ == MesonMass::constituent) part.mass = diquark.mass;
  return part;
}

std::vector<State> Spectrum::with_parts(std::span<const std::string> names,
                                        std::span<const int> light_quarks) const {
  std::vector<State> named;
  for (const std::string& name : names) {
    State& state = named.emplace_back(at(name));
    for (const State& diquark : diquarks_of(state.info)) {
      state.parts.push_back(part_of(diquark, at(name)));
      state.mb = diquark.mb;
      state.mc = diquark.mc;
      state.mass = state.parts.back().mass;
    }
    for (const State& baryon : states_) {
      if (can_become(state.info, baryon.info) &&
          std::ranges::count(light_quarks, QuarkContent(baryon.info).light) > 0) {
        state.parts.push_back(part_of(state, baryon));
      }
    }
  }
  return named;
}

std::vector<State> Spectrum::diquarks_of(const StateInfo& baryon) const {
  std::vector<State> diquarks;
  for (const State& diquark : states_) {
    if (can_become(diquark.info, baryon)) diquarks.push_back(diquark);
  }
  return diquarks;
}

std::vector<State> baryons_among(std::span<const State> states) {
  std::vector<State> baryons;
  for (const State& state : states) {
    for (const State& part : state.parts) {
      const auto same = [&](const State& other) { return other.info.name == part.info.name; };
      if (std::ranges::none_of(baryons, same)) baryons.push_back(part);
    }
  }
  return baryons;
}

}  // namespace bcgen

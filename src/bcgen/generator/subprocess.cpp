#include "bcgen/generator/subprocess.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "bcgen/error.hpp"
#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen {
namespace {

std::vector<PartonPair> parton_pairs(BeamType type, const Process& process, Partons partons,
                                     bool mirrored) {
  const Charge wanted = process.charge;
  if (partons == Partons::gg) {
    constexpr std::array gluons{gluon_code, gluon_code};
    return {{gluons, gluons, wanted == Charge::both ? 0 : wanted == Charge::positive ? 1 : -1}};
  }
  // The kernel has the quark along +z. The negative meson is the charge conjugate of the whole
  // event, so there it is the antiquark.
  std::vector<PartonPair> pairs;
  for (const int charge : {1, -1}) {
    if (wanted == (charge > 0 ? Charge::negative : Charge::positive)) continue;
    for (const int quark : process.quarks) {
      const int first = charge * quark;
      // The subprocess alone has one flavour, and its first beam is the quark.
      if (type == BeamType::partons && (mirrored ? -first : first) != process.quarks.front()) {
        continue;
      }
      pairs.push_back({{first, -first},
                       {flavour_in_proton(first, type, mirrored ? 1 : 0),
                        flavour_in_proton(-first, type, mirrored ? 0 : 1)},
                       charge});
    }
  }
  return pairs;
}

PhaseSpace phase_space_of(const Beams& beams, Cuts cuts, bool one_pdf,
                          const Subprocess& subprocess) {
  const double shift = beams.rapidity_shift();
  if (subprocess.mirrored) {
    cuts.rapidity = {-cuts.rapidity.high, -cuts.rapidity.low};
    cuts.pseudorapidity = {-cuts.pseudorapidity.high, -cuts.pseudorapidity.low};
  }
  Range masses{unlimited, 0};
  for (const State& state : subprocess.states) {
    masses = {std::min(masses.low, state.mass), std::max(masses.high, state.mass)};
  }
  const Reaction& reaction = subprocess.reaction;
  const PhaseSpace space = make_phase_space(
      beams.type != BeamType::partons, beams.light_cone_energy(), reaction.mb, reaction.mc, cuts,
      masses, reaction.partons == Partons::gg && one_pdf, subprocess.mirrored ? -shift : shift);
  if (space.is_empty()) {
    throw InputError(
        "cuts",
        fmt::format(
            "they leave nothing. At sqrt(s) = {:g} GeV a {} within the rapidity cuts "
            "has pT below {:.4g} GeV, and pt_min is {:g}. Loosen the cuts or raise the energy.{}",
            beams.energy, subprocess.states.front().info.name, space.pt.high, space.pt.low,
            frame_of_cuts(shift)));
  }
  return space;
}

/// The P-waves that do not mix take the angle too, so that all four share one evaluation.
Reaction reaction_of(Partons partons, const State& state, const Process& process) {
  Reaction reaction{partons, state.info.term.family(), state.mb, state.mc};
  for (const State& other : process.states) {
    if (reaction.family == Family::p_wave && other.info.term.mixture != Mixture::none) {
      reaction.mixing_angle = other.mixing_angle;
    }
  }
  return reaction;
}

std::string name_of(const Subprocess& subprocess, const Process& process) {
  std::string name = subprocess.reaction.partons == Partons::gg ? "gg ->"
                     : subprocess.mirrored                      ? "qbar q ->"
                                                                : "q qbar ->";
  for (const std::size_t place : std::set(subprocess.places.begin(), subprocess.places.end())) {
    name += fmt::format(" {},", process.states[place].info.name);
  }
  name.pop_back();
  return name;
}

}  // namespace

std::string frame_of_cuts(double rapidity_shift) {
  if (rapidity_shift == 0) return "";
  return fmt::format(
      " The cuts hold in the laboratory, where the centre of mass has the rapidity {:.3f}.",
      rapidity_shift);
}

std::vector<Subprocess> subprocesses_of(const Beams& beams, const Process& process,
                                        const Cuts& cuts, bool one_pdf) {
  std::vector<Subprocess> result;
  const auto add = [&](Partons partons, bool mirrored) {
    const std::vector<PartonPair> pairs = parton_pairs(beams.type, process, partons, mirrored);
    for (std::size_t place = 0; !pairs.empty() && place < process.states.size(); ++place) {
      const State& state = process.states[place];
      const Reaction reaction = reaction_of(partons, state, process);
      auto found = std::find_if(result.begin(), result.end(), [&](const Subprocess& other) {
        return other.reaction == reaction && other.mirrored == mirrored;
      });
      if (found == result.end()) {
        found = result.insert(found, {.reaction = reaction, .mirrored = mirrored, .pairs = pairs});
      }
      for (const State& part : state.parts.empty() ? std::vector{state} : state.parts) {
        found->states.push_back(part);
        found->places.push_back(place);
      }
    }
  };
  if (process.initial != InitialState::qqbar) add(Partons::gg, false);
  if (process.initial != InitialState::gg) {
    add(Partons::qqbar, false);
    add(Partons::qqbar, true);
  }
  for (Subprocess& subprocess : result) {
    subprocess.space = phase_space_of(beams, cuts, one_pdf, subprocess);
    subprocess.name = name_of(subprocess, process);
  }
  return result;
}

}  // namespace bcgen

#include "bcgen/generator/subprocess.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "bcgen/error.hpp"

namespace bcgen {
namespace {

PhaseSpace phase_space_of(const Beams& beams, Cuts cuts, bool may_fold,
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
  const bool is_symmetric = subprocess.channel().mirrored_legs.empty() && may_fold;
  const PhaseSpace space = make_phase_space(beams.type.has_pdfs, beams.light_cone_energy(),
                                            subprocess.heavy.mb, subprocess.heavy.mc, cuts, masses,
                                            is_symmetric, subprocess.mirrored ? -shift : shift);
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

/// That of the state, but for what its amplitudes ignore, so that more states share them.
HeavyPair shared_pair_of(const State& state, const HardSetup& setup) {
  HeavyPair heavy = HeavyPair::of(state);
  // Gluons do not tell the flavours apart.
  if (!setup.beams.type.has_leptons()) heavy.flavours = HeavyPair().flavours;
  // The P-waves that do not mix take the angle of those that do.
  heavy.mixing_angle = 0;
  for (const State& other : setup.process.states) {
    if (heavy.family == Family::p_wave && other.info.term.mixture != Mixture::none) {
      heavy.mixing_angle = other.mixing_angle;
    }
  }
  return heavy;
}

std::string name_of(const Subprocess& subprocess, const Process& process) {
  const HardChannel& channel = subprocess.channel();
  std::string name =
      fmt::format("{} ->", subprocess.mirrored ? channel.mirrored_legs : channel.legs);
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

std::vector<Subprocess> subprocesses_of(const HardSetup& setup) {
  const Beams& beams = setup.beams;
  const Process& process = setup.process;
  std::vector<Subprocess> result;
  const auto add = [&](std::size_t channel, bool mirrored) {
    const std::vector<PartonPair> pairs =
        process.hard->channels[channel].luminosity(beams.type, process, mirrored);
    for (std::size_t place = 0; !pairs.empty() && place < process.states.size(); ++place) {
      const State& state = process.states[place];
      const HeavyPair heavy = shared_pair_of(state, setup);
      auto found = std::find_if(result.begin(), result.end(), [&](const Subprocess& other) {
        return other.channel_place == channel && other.heavy == heavy && other.mirrored == mirrored;
      });
      if (found == result.end()) {
        found = result.insert(found, {.hard = process.hard,
                                      .channel_place = channel,
                                      .heavy = heavy,
                                      .mirrored = mirrored,
                                      .pairs = pairs,
                                      .has_leptons = beams.type.has_leptons()});
      }
      for (const State& part : state.parts.empty() ? std::vector{state} : state.parts) {
        found->states.push_back(part);
        found->places.push_back(place);
      }
    }
  };
  for (const std::size_t channel : process.channels()) {
    add(channel, false);
    if (!process.hard->channels[channel].mirrored_legs.empty()) add(channel, true);
  }
  const bool may_fold = !setup.second_pdf && !setup.focus.has_map();
  for (Subprocess& subprocess : result) {
    subprocess.space = phase_space_of(beams, setup.cuts, may_fold, subprocess);
    subprocess.name = name_of(subprocess, process);
  }
  return result;
}

}  // namespace bcgen

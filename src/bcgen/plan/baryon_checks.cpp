#include <fmt/format.h>

#include <algorithm>

#include "bcgen/plan/checks.hpp"
#include "bcgen/spectrum/baryons.hpp"
#include "bcgen/spectrum/particle_codes.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

std::string names_in(std::span<const State> states) {
  std::vector<std::string> names;
  for (const State& state : states) names.emplace_back(state.info.name);
  return joined(names, ", ");
}

void check_named_baryon(const State& baryon, const Setup& setup) {
  for (const State& part : baryon.parts) {
    if (part.mb == baryon.mb && part.mc == baryon.mc) continue;
    throw InputError(
        "process.states",
        fmt::format("the diquarks that make {} have different quark masses. Give the same "
                    "masses to all of {}, or name the diquarks in place of the baryon.",
                    baryon.info.name, names_in(setup.spectrum.diquarks_of(baryon.info))));
  }
  const auto is_this = [&](const State& part) { return part.info.name == baryon.info.name; };
  for (const State& other : setup.process.states) {
    if (&other == &baryon || std::ranges::none_of(other.parts, is_this)) continue;
    throw InputError(
        "process.states",
        fmt::format("{0} already makes {1}, so those events would count twice. Name either the "
                    "baryon or its diquarks, or take its quark out of process.light_quarks.",
                    other.info.name, baryon.info.name));
  }
}

}  // namespace

void check_baryon_keys(const StateInfo& state, const Spectrum& spectrum, const GivenKeys& given) {
  const auto forbid = [&](const char* key, const std::string& reason) {
    const std::string name = key_of_state(state.name, key);
    if (given.find(name) != nullptr) throw InputError(name, reason);
  };
  if (!makes_baryons(state)) {
    if (state.pdg_code == ground_state_code) return;
    return forbid("lifetime", "an excited state decays at once. Set model.states.Bc.lifetime.");
  }
  if (is_baryon(state)) {
    for (const char* key : {"mb", "mc", "r0", "r0_prime", "matrix_element"}) {
      forbid(key, fmt::format("a baryon takes its quark masses and its R(0) from its diquarks. Set "
                              "them for {}.",
                              names_in(spectrum.diquarks_of(state))));
    }
    return;
  }
  const std::string baryons = names_in(
      spectrum.with_parts(std::array{std::string(state.name)}, std::array{1, 2, 3})[0].parts);
  for (const char* key : {"mass", "lifetime"}) {
    forbid(key,
           fmt::format("the events hold baryons and not the diquark. Set it for {}.", baryons));
  }
  const QuarkContent quarks(state);
  if (quarks.first == charm_code) forbid("mb", "this diquark has no b quark. Set mc.");
  if (quarks.second == bottom_code) forbid("mc", "this diquark has no c quark. Set mb.");
}

void check_baryons(const Setup& setup) {
  for (const State& state : setup.process.states) {
    if (is_baryon(state.info)) check_named_baryon(state, setup);
  }
}

}  // namespace bcgen::card

#include "bcgen/card/baryon_checks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bcgen/card/keys.hpp"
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

void check_named_baryon(const State& baryon, std::span<const State> states,
                        const GivenKeys& given) {
  for (const State& part : baryon.parts) {
    if (part.mb == baryon.mb && part.mc == baryon.mc) continue;
    refuse(given.label("process.states"),
           fmt::format("the diquarks that make {} have different quark masses. Give the same "
                       "masses to all of {}, or name the diquarks in place of the baryon.",
                       baryon.info.name, names_in(diquarks_of({}, baryon.info))));
  }
  const auto is_this = [&](const State& part) { return part.info.name == baryon.info.name; };
  for (const State& other : states) {
    if (&other == &baryon || std::ranges::none_of(other.parts, is_this)) continue;
    refuse(given.label("process.states"),
           fmt::format("{0} already makes {1}, so those events would count twice. Name either the "
                       "baryon or its diquarks, or take its quark out of process.light_quarks.",
                       other.info.name, baryon.info.name));
  }
}

}  // namespace

void check_baryon_keys(const StateInfo& state, const GivenKeys& given) {
  const auto forbid = [&](const char* key, const std::string& reason) {
    const std::string name = fmt::format("{}{}.{}", state_prefix, state.name, key);
    if (given.find(name) != nullptr) refuse(given.label(name), reason);
  };
  if (!makes_baryons(state)) {
    if (state.lifetime > 0) return;
    return forbid("lifetime", "an excited state decays at once. Set model.states.Bc.lifetime.");
  }
  if (is_baryon(state)) {
    for (const char* key : {"mb", "mc", "r0", "r0_prime", "matrix_element"}) {
      forbid(key, fmt::format("a baryon takes its quark masses and its R(0) from its diquarks. Set "
                              "them for {}.",
                              names_in(diquarks_of({}, state))));
    }
    return;
  }
  const std::string baryons =
      names_in(with_parts({}, resolve_state({}, state), std::array{1, 2, 3}).parts);
  for (const char* key : {"mass", "lifetime"}) {
    forbid(key,
           fmt::format("the events hold baryons and not the diquark. Set it for {}.", baryons));
  }
  const QuarkContent quarks(state);
  if (quarks.first == charm_code) forbid("mb", "this diquark has no b quark. Set mc.");
  if (quarks.second == bottom_code) forbid("mc", "this diquark has no c quark. Set mb.");
}

void check_baryons(std::span<const State> states, const Model& model,
                   std::span<const int> light_quarks, const GivenKeys& given, Progress& progress) {
  bool mesons = false, diquarks = false, baryons = false;
  for (const State& state : states) {
    (is_baryon(state.info) ? baryons : makes_baryons(state.info) ? diquarks : mesons) = true;
    if (is_baryon(state.info)) check_named_baryon(state, states, given);
  }

  const auto idle = [&](bool is_idle, const std::string& key, const std::string& reason) {
    if (is_idle) progress.notice(given.label(key) + ": has no effect, since " + reason + ".");
  };
  const Model defaults;
  idle(!diquarks && light_quarks.size() < 3, "process.light_quarks",
       "it picks the baryons of a diquark, and process.states names no diquark");
  idle(!diquarks && !baryons && model.strange_share != defaults.strange_share,
       "model.strange_share", "process.states has only mesons");
}

}  // namespace bcgen::card

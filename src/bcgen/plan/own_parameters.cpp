#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "bcgen/plan/checks.hpp"
#include "bcgen/spectrum/baryons.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

struct SharedParameter {
  const char* key;
  double Model::*shared;
  std::optional<double> StateOverrides::*own;
  int quark;  ///< whose mass it is, or 0
};

constexpr std::array<SharedParameter, 3> shared_parameters{{
    {"mb", &Model::mb, &StateOverrides::mb, bottom_code},
    {"mc", &Model::mc, &StateOverrides::mc, charm_code},
    {"r0", &Model::r0, &StateOverrides::r0, 0},
}};

/// The names under which the card could set the parameter for this state, and does not.
std::vector<std::string> unset_tables(const State& state, const Spectrum& spectrum,
                                      const Model& model, const SharedParameter& parameter) {
  if (!state.info.own) return {};
  if (const QuarkContent quarks(state.info); makes_baryons(state.info) && parameter.quark != 0 &&
                                             quarks.first != parameter.quark &&
                                             quarks.second != parameter.quark) {
    return {};
  }
  std::vector<std::string> names;
  for (const State& part :
       is_baryon(state.info) ? spectrum.diquarks_of(state.info) : std::vector{state}) {
    if (!(model.overrides_of(part.info.name).*parameter.own)) names.emplace_back(part.info.name);
  }
  return names;
}

}  // namespace

void warn_of_own_parameters(const Setup& setup, const Model& model, Progress& progress) {
  const std::vector<State>& states = setup.process.states;
  for (const SharedParameter& parameter : shared_parameters) {
    if (model.*parameter.shared == Model().*parameter.shared) continue;
    const std::string shared_key = fmt::format("model.{}", parameter.key);
    if (std::ranges::all_of(states, makes_baryons, &State::info)) {
      progress.notice(
          shared_key,
          fmt::format("has no effect, since diquarks have their own values. Set {}NAME.{} for "
                      "each diquark.",
                      state_prefix, parameter.key));
      continue;
    }
    std::vector<std::string> unreached, keys;
    for (const State& state : states) {
      const std::vector<std::string> tables = unset_tables(state, setup.spectrum, model, parameter);
      if (tables.empty()) continue;
      const StateInfo& info = state.info;
      unreached.push_back(info.common_name.empty()
                              ? std::string(info.name)
                              : fmt::format("{} ({})", info.common_name, info.name));
      for (const std::string& table : tables) {
        const std::string key = key_of_state(table, parameter.key);
        if (std::ranges::count(keys, key) == 0) keys.push_back(key);
      }
    }
    if (unreached.empty()) continue;
    progress.notice(
        shared_key,
        fmt::format("does not reach {}, since such states have values of their own. To change "
                    "those, set {}.",
                    joined(unreached), joined(keys)));
  }
}

}  // namespace bcgen::card

#include <string>

#include "bcgen/amplitude/squared_amplitudes.hpp"
#include "bcgen/api/access.hpp"

namespace bcgen {
namespace {

struct CheckedReaction {
  Partons partons;
  State state;
};

/// Looks up the state, and refuses points that do not fit it.
CheckedReaction checked_reaction(const Card& card, std::string_view name,
                                 const std::vector<Momenta>& points, std::size_t first) {
  const Settings& settings = ApiAccess::data(card).settings;
  const State state = resolve_state(settings.model, name);
  if (settings.process.initial == InitialState::all) {
    throw InputError("process.initial",
                     R"(an amplitude has one initial state. Use "gg" or "qqbar".)");
  }

  for (std::size_t i = 0; i < points.size(); ++i) {
    try {
      check_point(points[i], state);
    } catch (const InputError& error) {
      throw InputError("point " + std::to_string(first + i) + ": " + error.what());
    }
  }
  return {settings.process.initial == InitialState::gg ? Partons::gg : Partons::qqbar, state};
}

}  // namespace

std::vector<double> amplitudes(const Card& card, std::string_view state,
                               const std::vector<Momenta>& points) {
  return numbered_amplitudes(card, state, points, 0);
}

std::vector<SpinDensity> spin_densities(const Card& card, std::string_view state,
                                        const std::vector<Momenta>& points) {
  return numbered_spin_densities(card, state, points, 0);
}

std::vector<double> numbered_amplitudes(const Card& card, std::string_view state,
                                        const std::vector<Momenta>& points, std::size_t first) {
  const CheckedReaction reaction = checked_reaction(card, state, points, first);
  return squared_amplitudes(reaction.partons, reaction.state, points);
}

std::vector<SpinDensity> numbered_spin_densities(const Card& card, std::string_view state,
                                                 const std::vector<Momenta>& points,
                                                 std::size_t first) {
  const CheckedReaction reaction = checked_reaction(card, state, points, first);
  return spin_densities(reaction.partons, reaction.state, points);
}

}  // namespace bcgen

#include "bcgen/generator/physics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

constexpr auto masses_of_first_releases =
    std::to_array<std::pair<std::string_view, double>>({{"1S0", 6.27447},
                                                        {"3S1", 6.332},
                                                        {"1P1", 6.75},
                                                        {"3P0", 6.706},
                                                        {"3P1", 6.765},
                                                        {"3P2", 6.768},
                                                        {"1S0_8", 6.968},
                                                        {"3S1_8", 6.968},
                                                        {"2_1S0", 6.8712},
                                                        {"2_3S1", 6.903}});

Physics with_every_mass(Physics physics) {
  const auto kind = physics.find("model.meson_mass"), states = physics.find("process.states");
  if (kind == physics.end() || kind->second != "physical" || states == physics.end()) {
    return physics;
  }
  for (const std::string_view state : words_of(states->second, ", ")) {
    if (const auto mass = unrecorded_mass(state)) {
      physics.try_emplace(mass_key(state), fmt::format("{}", *mass));
    }
  }
  return physics;
}

PhysicsDifference difference_of_values(const std::string& key, std::string_view first,
                                       std::string_view second) {
  const auto ours = words_of(first, "\n"), theirs = words_of(second, "\n");
  const auto [one, other] = std::ranges::mismatch(ours, theirs);
  constexpr std::string_view none = "not set";
  return {key, std::string(one == ours.end() ? none : *one),
          std::string(other == theirs.end() ? none : *other)};
}

std::optional<PhysicsDifference> difference_of_records(const Physics& first,
                                                       const Physics& second) {
  // A key that both have says more than one that follows from it, so those come first.
  std::optional<PhysicsDifference> of_chains;
  for (const auto& [key, value] : first) {
    const auto other = second.find(key);
    if (other == second.end() || other->second == value) continue;
    // The chains follow from masses and tables too.
    if (key != "decay.file") return difference_of_values(key, value, other->second);
    of_chains = {key, value, other->second};
  }
  if (of_chains) return of_chains;
  for (const auto& [key, value] : first) {
    if (!second.contains(key)) return PhysicsDifference{key, value, "not set"};
  }
  for (const auto& [key, value] : second) {
    if (!first.contains(key)) return PhysicsDifference{key, "not set", value};
  }
  return std::nullopt;
}

}  // namespace

std::string mass_key(std::string_view state) { return fmt::format("model.states.{}.mass", state); }

std::optional<double> unrecorded_mass(std::string_view state) {
  for (const auto& [name, mass] : masses_of_first_releases) {
    if (name == state) return mass;
  }
  return std::nullopt;
}

std::optional<PhysicsDifference> first_difference(const Physics& first, const Physics& second) {
  Physics one = with_every_mass(first), other = with_every_mass(second);
  // Up to release 0.3.0 it was not recorded.
  if (!one.contains(pdf_members_key)) other.erase(pdf_members_key);
  if (!other.contains(pdf_members_key)) one.erase(pdf_members_key);
  return difference_of_records(one, other);
}

}  // namespace bcgen

#include "bcgen/shower/command_file.hpp"

#include <fmt/format.h>

#include "bcgen/spectrum/baryons.hpp"

namespace bcgen {

// Pythia knows all nine, and they keep its tables of weak decays.
std::string baryon_commands(std::span<const State> states) {
  std::string text;
  for (const State& baryon : baryons_among(states)) {
    text += fmt::format("\n! {0}\n{1}:m0 = {2:.6f}\n{1}:tau0 = {3:.6g}\n", baryon.info.name,
                        baryon.info.pdg_code, baryon.mass, baryon.info.lifetime);
  }
  return text;
}

}  // namespace bcgen

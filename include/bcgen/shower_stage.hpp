#pragma once

#include <functional>
#include <optional>

#include "bcgen/event.hpp"

/// What Pythia8Selection tells the selection of a shower on its way. Other code should not rely on
/// it.
namespace bcgen {

struct ShowerStage {
  Particle hadron;  ///< in the laboratory
  /// hypot(p+ / p+ of one initiator, p- / p- of the other): the share of an emission's recoil that
  /// the hadron takes.
  double recoil_share = 0;
  double scale = 0;  ///< to which the shower has come down, in GeV
};

/// Gives true if the shower is to be given up.
using ShowerWatcher = std::function<bool(const ShowerStage&)>;

/// Showers a hard event, and gives its hadron; nothing if the shower failed or was given up.
using StagedShower = std::function<std::optional<Particle>(const Event&, const ShowerWatcher&)>;

}  // namespace bcgen

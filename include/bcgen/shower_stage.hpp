#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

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

/// What Pythia has made of an event. A veto is meant, and lowers the cross section.
enum class Outcome { done, vetoed, failed };

/// For each place of an event with its decays, whether it stays under Pythia's limits on decays.
using KeptPlaces = std::function<std::vector<bool>(const Event&)>;

/// The steps that a selection takes with each event, in their order.
struct ShowerSteps {
  StagedShower shower;
  std::function<bool()> has_vetoed;  ///< asked if that gave nothing
  KeptPlaces kept_places;
  std::function<Outcome(const Event&)> finish;  ///< joins the decay, and hadronises
};

/// The event without the other products. A product is kept only with its mother.
inline Event with_only(const std::vector<bool>& is_kept, Event event) {
  const std::size_t hard = event.particles.size();
  std::vector<std::size_t> new_places(event.size());
  std::size_t count = 0;
  for (std::size_t place = 0; place < new_places.size(); ++place) {
    if (!is_kept[place]) continue;
    new_places[place] = count++;
    if (place < hard) continue;
    Product& product = event.products[new_places[place] - hard] = event.products[place - hard];
    product.mother = new_places[product.mother];
  }
  event.products.resize(count - hard);
  return event;
}

}  // namespace bcgen

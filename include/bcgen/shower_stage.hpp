#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "bcgen/error.hpp"
#include "bcgen/event.hpp"

#pragma GCC visibility push(default)

/// What passes between bcgen and a shower.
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

enum class Outcome {
  done,
  rejected,  ///< by the feed
  vetoed,    ///< by the shower or its hooks, on purpose; that lowers the cross section
  failed
};

/// For each place of an event with its decays, whether it stays under Pythia's limits on decays.
using KeptPlaces = std::function<std::vector<bool>(const Event&)>;

/// Hands a shower its hard events. For each, call these functions in their order.
class ShowerFeed {
 public:
  virtual ~ShowerFeed() = default;

  /// The next event to shower, with its hadron undecayed. It lasts until it is closed.
  virtual const Event& next() = 0;

  /// May be asked on the way. If it gives true, close the event as rejected.
  virtual bool strikes(const ShowerStage& /*stage*/) { return false; }

  /// The event with this showered hadron and its decay; nothing if it is rejected. `kept_places`
  /// may be empty.
  virtual std::optional<Event> decayed(const Particle& hadron, const KeptPlaces& kept_places) = 0;

  /// Throws TooManyFailures, or InputError if failures or vetoes would shape the sample.
  virtual void close(Outcome outcome) = 0;
};

struct TooManyFailures : InputError {
  TooManyFailures() : InputError("shower", "Pythia has failed on many events in a row.") {}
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

#pragma GCC visibility pop

#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bcgen/bcgen.hpp"
#include "bcgen/shower_stage.hpp"

#pragma GCC visibility push(default)

namespace bcgen {

/// What the events so far say about a selection.
struct SelectionFigures {
  CrossSection cross_section;  ///< after the cuts, without the branching fractions of forced decays
  double efficiency = 0;       ///< the share of the cross section that passes the cuts
  double efficiency_error = 0;
  double excess = 0;            ///< the share of that which unit weights leave out
  std::uint64_t showered = 0;   ///< the showers that were begun
  std::uint64_t completed = 0;  ///< those that came to their end
  std::uint64_t vetoed = 0;     ///< by Pythia or by your hooks; they count as not passing
};

/// Makes the card's decay.cuts hold after a shower of your own. With Pythia 8, use
/// Pythia8Selection, which is faster: it gives up hopeless showers part-way. Use a selection on one
/// thread at a time.
class ShowerSelection {
 public:
  /// Showers a hard event, without what does not move its hadron, and returns the hadron. It
  /// returns nothing if the shower failed.
  using QuickShower = std::function<std::optional<Particle>(const Event& hard)>;

  /// Trains and integrates, as an EventGenerator does.
  ShowerSelection(const Card& card, std::uint64_t seed, const GeneratorOptions& options = {});
  ShowerSelection(ShowerSelection&&) noexcept;
  ShowerSelection& operator=(ShowerSelection&&) noexcept;
  ~ShowerSelection();

  /// As those of an EventGenerator.
  std::array<Beam, 2> beams() const;
  std::vector<std::string> variation_names() const;
  std::string pythia_commands() const;

  /// Learns which hard events are worth a shower, and must come before the first of them. What it
  /// learns is kept beside `options.grid`, for as long as the `shower_settings` are the same.
  void run_pilot(const QuickShower& shower, const std::string& shower_settings);

  /// The next event to shower, with its hadron undecayed. It lasts until the next call.
  const Event& next_hard_event();
  /// Given that hadron after the shower, accepts the event or not. An accepted event has this
  /// hadron and a decay of it that passes the cuts.
  std::optional<Event> judge(const Particle& hadron);
  /// Call this if you lose that event: in its shower, or after it was accepted. Throws InputError
  /// if one state or decay channel is lost far more often than the rest.
  void count_failure();

  SelectionFigures figures() const;

 private:
  friend class Pythia8Selection;

  void run_staged_pilot(const StagedShower& shower, const std::string& shower_settings);
  /// Takes the steps until an event is accepted and finished. Nothing if many fail in a row.
  std::optional<Event> next(const ShowerSteps& steps);
  void tell(const std::string& notice);

  struct Data;
  std::unique_ptr<Data> data_;
};

}  // namespace bcgen

#pragma GCC visibility pop

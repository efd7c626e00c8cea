#pragma once

#include <vector>

#include "bcgen/model/cuts.hpp"
#include "bcgen/selection/pilot.hpp"

namespace bcgen {

/// What cuts on the hard meson do to a selection that is made after the shower.
struct CutEffect {
  Cuts cuts;
  Estimate loss;  ///< the share of the selected events that they would have removed
  double kept;    ///< the share of all hard events that they keep
};

/// Where the hard mesons of the selected events lie, from quick showers of a generator without cuts
/// on the meson. The result does not depend on the threads.
class SelectedMesons {
 public:
  /// Selects so many `events`. The options must have a shower.
  SelectedMesons(const Source& source, const PilotOptions& options, std::size_t events);

  Estimate efficiency() const { return efficiency_; }
  CutEffect effect_of(const Cuts& cuts) const;

  /// The cuts in pT and rapidity that keep the fewest hard events, if they may lose `loss`. They
  /// stay one standard error on the safe side.
  CutEffect tightest_cuts(double loss) const;

 private:
  struct Meson {
    double pt, rapidity, pseudorapidity, weight;

    static Meson of(const Event& hard, double weight);
  };

  Cuts cuts_that_lose(double in_pt, double in_rapidity) const;

  std::vector<Meson> selected_;
  std::vector<Meson> all_;
  Estimate efficiency_;
  bool symmetric_;  ///< whether the selection takes both hemispheres alike
};

}  // namespace bcgen

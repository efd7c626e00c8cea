#pragma once

#include <cstdint>
#include <vector>

#include "bcgen/generator/results.hpp"
#include "bcgen/histogram/weight_sums.hpp"
#include "bcgen/model/tune.hpp"

namespace bcgen {

/// The cross sections that cuts on the decay products leave.
struct SelectedCrossSections {
  Estimate total;
  std::vector<Estimate> channels, states;
  std::vector<Estimate> decay_shares;  ///< see CrossSections
  DecayEfficiency efficiency;
  Band scale_band;  ///< for a total of 1
  double mean_shape = 1;
  std::vector<double> rapidities;  ///< see CrossSections

  void operator*=(double factor);
  CrossSections in_place_of(CrossSections before_cuts) const;
};

/// What became of the candidates of a selection, with or without a shower.
///
/// A candidate's weight makes up for the thinning, and its score is the weight with which it
/// passes. For each trial of the sampler, the weights add up to the cross section before the cuts,
/// and the scores to that after them.
struct SelectionTally {
  double trials = 0;
  std::uint64_t hard_events = 0;       ///< that the candidates stand for
  std::uint64_t showered = 0;          ///< the showers that were begun
  std::uint64_t completed = 0;         ///< those that came to their end
  double weight = 0;                   ///< of all candidates
  std::vector<double> varied_weights;  ///< the same under each variation
  double excess = 0;                   ///< the parts of scores above an unthinned event's weight
  double squared_excess = 0;
  double from_shape = 0;  ///< the part of the scores that is owed to the tune's shape

  struct Sums {
    double weights = 0, squared_weights = 0;
    double scores = 0, squared_scores = 0;
    double scores_times_weights = 0;

    void operator+=(const Sums& other);
  };
  std::vector<Sums> channels, states;
  std::vector<Sums> decays;  ///< the scores alone, by Event::decay_channel

  /// A candidate that was kept as one in so many.
  void count(const Event& candidate, double one_in);
  /// One that was counted, and passes with this `share` of its weight.
  void count_passing(const Event& candidate, double one_in, double share,
                     const Tuning& tuning = {});
  SelectionTally& operator+=(const SelectionTally& other);

  /// The share of the selection that unit weights leave out.
  Estimate excess_share() const;
  /// Its lower limit, at two standard deviations.
  double least_excess_share() const;

  /// Without the variations and the scale band.
  SelectedCrossSections cross_sections(const CrossSections& before_cuts) const;
  /// With the variations, from the weights of the events that `passed`.
  SelectedCrossSections cross_sections(const CrossSections& before_cuts,
                                       const WeightSums& passed) const;
};

}  // namespace bcgen

#include "bcgen/selection/tally.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace bcgen {
namespace {

using Sums = SelectionTally::Sums;

template <class Sum>
void add_sums(std::vector<Sum>& sums, const std::vector<Sum>& others) {
  sums.resize(std::max(sums.size(), others.size()));
  for (std::size_t i = 0; i < others.size(); ++i) sums[i] += others[i];
}

void add_to_rows(SelectionTally& tally, const Event& event, const Sums& terms) {
  tally.channels.resize(std::max(tally.channels.size(), event.channel + 1));
  tally.states.resize(std::max(tally.states.size(), event.state + 1));
  tally.channels[event.channel] += terms;
  tally.states[event.state] += terms;
}

Sums sum_of(const std::vector<Sums>& rows) {
  Sums all;
  for (const Sums& row : rows) all += row;
  return all;
}

/// The weights' sum is known, and so is a control variate for that of the scores. Then cuts that
/// everything passes add no error.
struct Regression {
  Regression(const Sums& sums, double trials, const Estimate& before_cuts) {
    if (!(sums.scores > 0)) return;
    slope = sums.scores_times_weights / sums.squared_weights;
    const double surplus = sums.weights / trials - before_cuts.value;
    const double variance = sums.squared_scores - slope * sums.scores_times_weights;
    own_error = std::sqrt(std::max(variance, 0.0)) / trials;
    after_cuts = {std::clamp(sums.scores / trials - slope * surplus, 0.0, before_cuts.value),
                  std::hypot(own_error, slope * before_cuts.error)};
  }

  double slope = 0;
  double own_error = 0;  ///< leaves out that of the cross section before the cuts
  Estimate after_cuts;
};

/// The rows after the cuts, scaled to add up to the total.
std::vector<Estimate> parts_of_total(const std::vector<Sums>& rows, double trials,
                                     std::span<const Estimate> before_cuts, double total) {
  std::vector<Estimate> parts(before_cuts.size());
  double sum = 0;
  for (std::size_t i = 0; i < std::min(parts.size(), rows.size()); ++i) {
    parts[i] = Regression(rows[i], trials, before_cuts[i]).after_cuts;
    sum += parts[i].value;
  }
  for (Estimate& part : parts) part.value *= sum > 0 ? total / sum : 0;
  return parts;
}

/// Of f = S / (S + R), for two sums of scores, the variance is (1 - f)^2 var S + f^2 var R over
/// (S + R)^2. The first row has the events without a channel.
std::vector<Estimate> shares_of(const std::vector<Sums>& decays) {
  const Sums all = sum_of(decays);
  std::vector<Estimate> shares;
  for (std::size_t i = 1; i < decays.size(); ++i) {
    const double share = decays[i].scores / all.scores, own = decays[i].squared_scores;
    const double variance =
        (1 - share) * (1 - share) * own + share * share * (all.squared_scores - own);
    shares.push_back({share, std::sqrt(std::max(variance, 0.0)) / all.scores});
  }
  return shares;
}

}  // namespace

void SelectedCrossSections::operator*=(double factor) {
  for (Estimate* part : {&total, &efficiency.before_cuts}) *part *= factor;
  for (Estimate& channel : channels) channel *= factor;
  for (Estimate& state : states) state *= factor;
  for (double& varied : efficiency.varied_cross_sections) varied *= factor;
}

CrossSections SelectedCrossSections::in_place_of(CrossSections before_cuts) const {
  CrossSections result = std::move(before_cuts);
  result.total = total;
  result.channels = channels;
  result.states_before_cuts = std::exchange(result.states, states);
  result.decay_shares = decay_shares;
  result.decay = efficiency;
  result.mean_shape = mean_shape;
  result.rapidities = rapidities;
  result.scale_band = {scale_band.low * total.value, scale_band.high * total.value};
  return result;
}

void SelectionTally::Sums::operator+=(const Sums& other) {
  weights += other.weights;
  squared_weights += other.squared_weights;
  scores += other.scores;
  squared_scores += other.squared_scores;
  scores_times_weights += other.scores_times_weights;
}

void SelectionTally::count(const Event& candidate, double one_in) {
  hard_events += std::llround(one_in);
  weight += candidate.weight;
  add_sums(varied_weights, candidate.variations);
  add_to_rows(*this, candidate, {candidate.weight, candidate.weight * candidate.weight});
}

void SelectionTally::count_passing(const Event& candidate, double one_in, double share,
                                   const Tuning& tuning) {
  const double score = share * candidate.weight;
  add_to_rows(*this, candidate, {0, 0, score, score * score, score * candidate.weight});
  decays.resize(std::max(decays.size(), candidate.decay_channel + 1));
  decays[candidate.decay_channel] += {0, 0, score, score * score};
  const Particle& hadron = candidate[Event::bound_state];
  from_shape += score * (1 - 1 / tuning.shape_at(std::hypot(hadron.px, hadron.py)));
  const double above = std::max(score - candidate.weight / one_in, 0.0);
  excess += above;
  squared_excess += above * above;
}

SelectionTally& SelectionTally::operator+=(const SelectionTally& other) {
  trials += other.trials;
  hard_events += other.hard_events;
  showered += other.showered;
  completed += other.completed;
  weight += other.weight;
  excess += other.excess;
  squared_excess += other.squared_excess;
  from_shape += other.from_shape;
  add_sums(varied_weights, other.varied_weights);
  add_sums(channels, other.channels);
  add_sums(states, other.states);
  add_sums(decays, other.decays);
  return *this;
}

Estimate SelectionTally::excess_share() const {
  if (excess == 0) return {};
  const double all = sum_of(channels).scores;
  return {excess / all, std::sqrt(squared_excess) / all};
}

// The excess lies in so few events that its error is far from normal. It counts as a Poisson number
// n = (value / error)^2 of equal ones, whose limit is n (1 - 1 / (9 n) - 2 / (3 sqrt(n)))^3.
double SelectionTally::least_excess_share() const {
  if (excess == 0) return 0;
  const double n = excess * excess / squared_excess;
  return excess_share().value * std::pow(1 - 1 / (9 * n) - 2 / (3 * std::sqrt(n)), 3);
}

SelectedCrossSections SelectionTally::cross_sections(const CrossSections& before_cuts) const {
  const Estimate& before = before_cuts.total;
  const Sums sums = sum_of(channels);
  const Regression all(sums, trials, before);
  const double total = all.after_cuts.value, share = total / before.value;
  const double error = std::hypot(all.own_error, (all.slope - share) * before.error) / before.value;
  return {.total = all.after_cuts,
          .channels = parts_of_total(channels, trials, before_cuts.channels, total),
          .states = parts_of_total(states, trials, before_cuts.states, total),
          .decay_shares = shares_of(decays),
          .efficiency = {{share, error}, before},
          .mean_shape = from_shape != 0 ? sums.scores / (sums.scores - from_shape) : 1};
}

SelectedCrossSections SelectionTally::cross_sections(const CrossSections& before_cuts,
                                                     const WeightSums& passed) const {
  SelectedCrossSections result = cross_sections(before_cuts);
  DecayEfficiency& efficiency = result.efficiency;
  efficiency.varied_cross_sections = passed.varied(result.total.value);
  for (std::size_t i = 0; i < efficiency.varied_cross_sections.size(); ++i) {
    const double before = before_cuts.total.value * varied_weights.at(i) / weight;
    efficiency.varied_shares.push_back(before != 0 ? efficiency.varied_cross_sections[i] / before
                                                   : 0);
  }
  return result;
}

}  // namespace bcgen

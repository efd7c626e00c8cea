#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "bcgen/generator/pilot.hpp"
#include "bcgen/support/parallel.hpp"

namespace bcgen {
namespace {

/// The weights of the decays that pass and of those that fail, in pb times the trials.
struct Outcomes {
  double passed = 0, passed_squares = 0, failed = 0, failed_squares = 0;

  void operator+=(const Outcomes& other) {
    passed += other.passed;
    passed_squares += other.passed_squares;
    failed += other.failed;
    failed_squares += other.failed_squares;
  }

  /// The two must add up to the known cross section. Each takes a part of the difference that
  /// follows its variance; this is the part of those that pass.
  double pull() const {
    return passed_squares > 0 ? passed_squares / (passed_squares + failed_squares) : 0;
  }

  /// Its error leaves out that of `before_cuts`.
  Estimate after_cuts(double before_cuts, double trials) const {
    const double value = passed / trials + pull() * (before_cuts - (passed + failed) / trials);
    return {std::clamp(value, 0.0, before_cuts), std::sqrt(pull() * failed_squares) / trials};
  }

  Estimate after_cuts(const Estimate& before_cuts, double trials) const {
    const Estimate own = after_cuts(before_cuts.value, trials);
    return {own.value, std::hypot(own.error, pull() * before_cuts.error)};
  }
};

struct PilotSums {
  double trials = 0, candidates = 0, events = 0, weight_factors = 0;
  std::vector<std::vector<Outcomes>> outcomes;  ///< [subprocess][place in the card's states]
  std::vector<double> varied_passed, varied_all;

  explicit PilotSums(const Pilot& pilot)
      : outcomes(pilot.source.hard.subprocesses.size(),
                 std::vector<Outcomes>(pilot.source.states.size())),
        varied_passed(pilot.reweighting.variations().size()),
        varied_all(varied_passed) {}

  /// The event's weight is that of all its decays together.
  void add(const Event& event, const Candidate& origin, const EventOptions& options) {
    const double share = 1.0 * origin.passes / origin.decays;
    const double passed = share * event.weight, failed = event.weight - passed;
    outcomes[origin.subprocess][event.state] += {passed, passed * passed, failed, failed * failed};
    for (std::size_t i = 0; i < event.variations.size(); ++i) {
      varied_passed[i] += share * event.variations[i];
      varied_all[i] += event.variations[i];
    }
    ++candidates;
    if (origin.passes == 0) return;
    ++events;
    weight_factors += weight_factor(origin, options);
  }
};

Outcomes sum_of_outcomes(std::span<const Outcomes> parts) {
  Outcomes sum;
  for (const Outcomes& part : parts) sum += part;
  return sum;
}

/// For each of the card's states. Its parts share their points, so their errors add up in full.
std::vector<Estimate> before_cuts_by_state(const ReadySubprocess& ready, std::size_t states) {
  std::vector<Estimate> before(states);
  for (std::size_t i = 0; i < ready.subprocess.places.size(); ++i) {
    before[ready.subprocess.places[i]].value += ready.integral.states[i].value;
    before[ready.subprocess.places[i]].error += ready.integral.states[i].error;
  }
  return before;
}

/// The largest relative error of a state's efficiency. One with under a twentieth of the sample
/// needs no more events in all than one that has a twentieth.
double worst_error(const PilotSums& sums, const SelectionSource& source) {
  std::vector<Estimate> states(source.states.size());
  Estimate total;
  for (std::size_t part = 0; part < sums.outcomes.size(); ++part) {
    const auto before = before_cuts_by_state(source.hard.subprocesses[part], states.size());
    for (std::size_t place = 0; place < states.size(); ++place) {
      const Estimate after =
          sums.outcomes[part][place].after_cuts(before[place].value, sums.trials);
      states[place] += after;
      total += after;
    }
  }
  if (!(total.value > 0)) return 1;
  double worst = 0;
  for (const auto& [value, error] : states) {
    if (value > 0) {
      worst = std::max(worst, error / std::sqrt(value * std::max(value, total.value / 20)));
    }
  }
  return worst;
}

void set_results(Acceptance& acceptance, const PilotSums& sums, const SelectionSource& source) {
  Estimate before;
  Outcomes all;
  acceptance.states.resize(source.states.size());
  for (std::size_t part = 0; part < sums.outcomes.size(); ++part) {
    const ReadySubprocess& ready = source.hard.subprocesses[part];
    const auto by_state = before_cuts_by_state(ready, source.states.size());
    const Outcomes of_part = sum_of_outcomes(sums.outcomes[part]);
    Estimate total{0, of_part.after_cuts(ready.integral.total, sums.trials).error};
    for (std::size_t place = 0; place < by_state.size(); ++place) {
      const Estimate state = sums.outcomes[part][place].after_cuts(by_state[place], sums.trials);
      acceptance.states[place] += state;
      total.value += state.value;
    }
    acceptance.total += total;
    (ready.subprocess.reaction.partons == Partons::gg ? acceptance.gg : acceptance.qqbar) += total;
    before += ready.integral.total;
    all += of_part;
  }

  const double after = acceptance.total.value, share = std::min(after / before.value, 1.0);
  const double error = std::hypot(all.after_cuts(before.value, sums.trials).error,
                                  (all.pull() - share) * before.error);
  DecayEfficiency& efficiency = acceptance.efficiency;
  efficiency = {.share = {share, error / before.value}, .before_cuts = before};
  for (std::size_t i = 0; i < sums.varied_all.size(); ++i) {
    const double of_passed = sums.varied_passed[i] / all.passed,
                 of_all = sums.varied_all[i] / (all.passed + all.failed);
    efficiency.varied_cross_sections.push_back(after * of_passed);
    efficiency.varied_shares.push_back(of_all != 0 ? share * of_passed / of_all : 0);
  }
  acceptance.candidates_per_trial = sums.candidates / sums.trials;
  acceptance.events_per_trial = sums.events / sums.trials;
  acceptance.mean_weight_factor = sums.weight_factors / sums.events;
}

}  // namespace

void measure_acceptance(const Pilot& pilot, Acceptance& acceptance) {
  constexpr double fewest_events = 100;
  const double most_pieces = std::max(1.0, 0.01 / pilot.precision) * 1e7 / Pilot::piece_size;
  PilotSums sums(pilot);
  // The error falls as 1 / sqrt(events).
  const auto growth_needed = [&] {
    return std::max(std::pow(worst_error(sums, pilot.source) / pilot.precision, 2),
                    fewest_events / std::max(sums.events, 1.0));
  };
  std::size_t done = 0;
  for (std::size_t end = 8; end > done;) {
    for_each_in_order(
        end - done, pilot.threads,
        [&](std::size_t i) {
          Candidates piece = pilot.piece(Pilot::Stage::measuring, done + i, acceptance);
          pilot.reweighting.apply(piece.events);
          return piece;
        },
        [&](std::size_t i, const Candidates& piece) {
          sums.trials += Pilot::trials_in_piece(acceptance);
          for (std::size_t k = 0; k < piece.events.size(); ++k) {
            sums.add(piece.events[k], piece.origins[k], pilot.source.hard.options);
          }
          const double pieces = done + i + 1.0;
          const double needed =
              std::max<double>(std::min(pieces * growth_needed(), most_pieces), end);
          pilot.progress.update("measuring the efficiency of the cuts", pieces / needed);
        });
    done = end;
    // A rough estimate of the error is trusted only so far.
    const double growth = growth_needed();
    if (growth <= 1) break;
    end = static_cast<std::size_t>(std::min(1 + done * std::min(1.03 * growth, 8.0), most_pieces));
  }
  if (sums.events == 0) throw std::runtime_error("decay.cuts: no event passed them. Loosen them.");
  set_results(acceptance, sums, pilot.source);

  if (const double error = worst_error(sums, pilot.source); error > pilot.precision) {
    pilot.progress.notice(fmt::format(
        "warning: so few events pass decay.cuts that their efficiency is known only to {:.2g}%, "
        "and not to the {:.2g}% of decay.precision. Set cuts on the hadron to make more pass.",
        100 * error, 100 * pilot.precision));
  }
}

}  // namespace bcgen

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bcgen/error.hpp"
#include "bcgen/generator/pilot.hpp"
#include "bcgen/support/parallel.hpp"

namespace bcgen {
namespace {

/// A cell without hope keeps one trial in so many: while learning, and after it.
constexpr std::uint16_t floor_while_learning = 8, final_floor = 128;

/// A thinned cell gets so many decays that together they pass this often. Then two of them seldom
/// do, which would count as excess.
double chance_in_thinned_cell(double max_excess) { return std::min(10 * max_excess, 0.02); }
constexpr double most_decays = 16;

struct CellCount {
  double decays = 0, passes = 0;

  void operator+=(const CellCount& other) {
    decays += other.decays;
    passes += other.passes;
  }
};

using CellCounts = std::vector<CellCount>;

/// Each cell together with the eight around it.
CellCounts neighbourhoods_of(const CellCounts& counts) {
  constexpr int side = Thinning::side;
  CellCounts sums(Thinning::cells);
  for (int cell = 0; cell < side * side; ++cell) {
    const int row = cell / side, column = cell % side;
    for (int r = std::max(row - 1, 0); r <= std::min(row + 1, side - 1); ++r) {
      for (int c = std::max(column - 1, 0); c <= std::min(column + 1, side - 1); ++c) {
        sums[cell] += counts[r * side + c];
      }
    }
  }
  return sums;
}

/// The share of decays that pass, in the places where they do.
double typical_chance(const std::vector<CellCounts>& neighbourhoods) {
  constexpr double before_any_pass = 1e-3;
  double sum = before_any_pass, passes = 1;
  for (const CellCounts& counts : neighbourhoods) {
    for (const CellCount& count : counts) {
      if (count.passes == 0) continue;
      sum += (count.passes - 1) * count.passes / count.decays;
      passes += count.passes;
    }
  }
  return std::max(sum / passes, before_any_pass / 100);
}

std::vector<Thinning> thinnings_for(const std::vector<CellCounts>& counts, double max_excess,
                                    bool is_final) {
  std::vector<CellCounts> neighbourhoods(counts.size());
  std::ranges::transform(counts, neighbourhoods.begin(), neighbourhoods_of);
  // There is no hope where 20 would have passed at the typical chance, and none did.
  const double convincing = 20 / typical_chance(neighbourhoods);

  std::vector<Thinning> thinnings(counts.size());
  for (std::size_t part = 0; part < counts.size(); ++part) {
    Thinning& thinning = thinnings[part];
    // The rarest passes lie beyond those that were seen, so the result keeps a wider margin.
    const CellCounts around =
        is_final ? neighbourhoods_of(neighbourhoods[part]) : neighbourhoods[part];
    for (std::size_t cell = 0; cell < Thinning::cells; ++cell) {
      const auto [decays, passes] = neighbourhoods[part][cell];
      if (around[cell].passes == 0 && decays >= convincing) {
        thinning.one_in[cell] = is_final ? final_floor : floor_while_learning;
      } else if (is_final) {
        const double affordable = chance_in_thinned_cell(max_excess) * decays / (passes + 2);
        thinning.one_in[cell] = thinning.decays[cell] =
            static_cast<std::uint16_t>(std::clamp(affordable, 1.0, most_decays));
      }
    }
  }
  return thinnings;
}

}  // namespace

Acceptance learn_thinning(const Pilot& pilot) {
  constexpr std::size_t pieces_in_round = 8;
  constexpr double most_decays_in_all = 2e6;
  // So many passes map the edge of the acceptance to about one part in ten thousand.
  const double enough_passes = std::clamp(40 / pilot.precision, 1000.0, 4000.0);

  const std::size_t parts = pilot.source.hard.subprocesses.size();
  Acceptance acceptance{.thinnings = std::vector<Thinning>(parts), .candidates_per_trial = 0.2};
  std::vector<CellCounts> counts(parts, CellCounts(Thinning::cells));
  CellCount all;
  double least_pt = unlimited;
  const auto progress = [&] {
    return std::min(std::max(all.passes / enough_passes, all.decays / most_decays_in_all), 1.0);
  };
  for (std::size_t first = 0; progress() < 1; first += pieces_in_round) {
    std::vector<Candidate> round;
    for_each_in_order(
        pieces_in_round, pilot.threads,
        [&](std::size_t i) { return pilot.piece(Pilot::Stage::learning, first + i, acceptance); },
        [&](std::size_t /*index*/, const Candidates& piece) {
          for (std::size_t k = 0; k < piece.origins.size(); ++k) {
            const Candidate& origin = round.emplace_back(piece.origins[k]);
            const CellCount count{1.0 * origin.decays, 1.0 * origin.passes};
            counts[origin.subprocess][origin.cell] += count;
            all += count;
            if (origin.passes == 0) continue;
            const Particle& hadron = piece.events[k][Event::bound_state];
            least_pt = std::min(least_pt, std::hypot(hadron.px, hadron.py));
          }
          pilot.progress.update("learning where decays pass the cuts", progress());
        });

    // As early as possible, since the rest of the pilot is slow too.
    if (acceptance.least_passing_pt == 0 && all.passes >= 10 && all.decays > 1000 * all.passes) {
      acceptance.least_passing_pt = least_pt;
      advise_hadron_cut(pilot, acceptance);
    }

    const double trials = pieces_in_round * Pilot::trials_in_piece(acceptance);
    acceptance.thinnings =
        thinnings_for(counts, pilot.source.hard.options.max_excess, progress() == 1);
    double expected = 1;
    for (const Candidate& origin : round) {
      expected += 1.0 * origin.one_in / acceptance.thinnings[origin.subprocess].one_in[origin.cell];
    }
    acceptance.candidates_per_trial = expected / trials;
  }

  constexpr double fewest_passes = 20;
  if (all.passes < fewest_passes) {
    throw InputError(fmt::format(
        "decay.cuts: only {} of {:.0f} decays passed them, which is too few to go on. Loosen them. "
        "If they ask for a high pT, set cuts.pt_min so that the hadron is made there.",
        all.passes, all.decays));
  }
  return acceptance;
}

}  // namespace bcgen

#include "bcgen/shower_cuts/shower_pilot.hpp"

#include <functional>
#include <map>
#include <optional>

#include "bcgen/error.hpp"
#include "bcgen/shower_cuts/passing_map.hpp"
#include "bcgen/support/parallel.hpp"
#include "bcgen/support/part_progress.hpp"

// Let p be the share of a showered event's decays that pass. The showers are the sum of q over the
// hard events, and the excess is that of max(p - q, 0). For a given excess the showers are fewest
// if p exceeds q equally often in every cell.
namespace bcgen {
namespace {

/// The choices of how often that is: 1 in 2 on the first rung, and down to 1 in 8000.
constexpr std::size_t rungs = 48;
double frequency_on(std::size_t rung) { return 0.5 * std::exp2(-0.25 * static_cast<double>(rung)); }

/// The pilot aims lower than it is asked to, as it does not see the noise in n / M.
constexpr double share_of_allowed_excess = 0.65;
/// The least q, as a share of the efficiency. It costs as many showers for each accepted event.
constexpr double floor_of_odds = 0.1;

struct CellProspects {
  double mean = 0;  ///< of p
  std::array<float, rungs> cap{};
  std::array<float, rungs> excess{};
};

CellProspects prospects_of(std::size_t cell, const PassingMap& map, const Kicks& all_kicks) {
  const std::size_t row = cell / MesonGrid::columns, column = cell % MesonGrid::columns;
  constexpr std::size_t reach_of_kicks = 6;
  if (!map.has_passes_near(column, reach_of_kicks)) return {};
  const std::span<const Kick> kicks = all_kicks.near(MesonGrid::point_at(row + 0.5, 0).pt);
  if (kicks.empty()) return {};

  // The mesons start from a lattice of places in the cell.
  constexpr std::size_t side = 4;
  std::array<MesonPoint, side * side> starts{};
  for (std::size_t i = 0; i < side; ++i) {
    for (std::size_t j = 0; j < side; ++j) {
      starts[i * side + j] = MesonGrid::point_at(row + (i + 0.5) / side, column + (j + 0.5) / side);
    }
  }
  CellProspects prospects;
  std::vector<double> shares(kicks.size());
  for (std::size_t i = 0; i < kicks.size(); ++i) {
    shares[i] = map.at(kicks[i].applied_to(starts[i % starts.size()]));
    prospects.mean += shares[i] / kicks.size();
  }
  std::ranges::sort(shares, std::greater{});
  double sum_above = 0;
  for (std::size_t rung = rungs, above = 0; rung-- > 0;) {
    while (above + 1 <= frequency_on(rung) * shares.size()) sum_above += shares[above++];
    prospects.cap[rung] = static_cast<float>(shares[above]);
    prospects.excess[rung] = static_cast<float>((sum_above - above * shares[above]) / kicks.size());
  }
  return prospects;
}

std::vector<Event> pilot_events(const ShowerPilot& pilot, std::size_t blocks) {
  std::vector<Event> events;
  const std::uint64_t seed = pilot.source.generator.setup().integration.seed;
  for_each_in_order(
      blocks, pilot.threads,
      [&](std::size_t i) {
        return pilot.source.block(seed, UndecayedSource::first_pilot_stream, i);
      },
      [&](std::size_t i, std::vector<Event> block) {
        for (Event& event : block) {
          event.variations = std::vector<double>();
          events.push_back(std::move(event));
        }
        pilot.progress.update("starting the pilot run", (i + 1.0) / blocks);
      });
  return events;
}

/// None for a state so rare that the pilot has no event of it.
std::vector<std::optional<PassingMap>> maps_of_states(const ShowerPilot& pilot,
                                                      const std::vector<Event>& events,
                                                      double passes) {
  const Setup& setup = pilot.source.generator.setup();
  std::vector<std::optional<PassingMap>> maps(setup.process.states.size());
  for (std::size_t state = 0; state < maps.size(); ++state) {
    // A diquark becomes one of several baryons.
    std::map<int, Event> examples;
    for (const Event& event : events) {
      if (event.state == state) examples.try_emplace(std::abs(event[Event::bound_state].id), event);
    }
    if (examples.empty()) continue;
    PartProgress part(pilot.progress, "finding where decays pass the cuts", state, maps.size());
    maps[state].emplace(std::move(examples), pilot.source.decays,
                        PassingMap::Effort{passes, setup.integration.seed, pilot.threads, part});
  }
  return maps;
}

/// `population` is each cell's share of the hard events.
ShowerOdds odds_for(const std::vector<CellProspects>& cells, const std::vector<double>& population,
                    double max_excess) {
  ShowerOdds odds;
  std::array<double, rungs> excess{};
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    odds.efficiency += population[cell] * cells[cell].mean;
    for (std::size_t i = 0; i < rungs; ++i) excess[i] += population[cell] * cells[cell].excess[i];
  }
  if (odds.efficiency < ShowerOdds::least) {
    throw InputError(
        "decay.cuts: fewer than one event in a million passes them, which is too few to go on. "
        "Loosen them. If they ask for a high pT, set cuts.pt_min so that the meson is made there.");
  }
  std::size_t rung = 0;
  const double allowed = share_of_allowed_excess * max_excess * odds.efficiency;
  while (rung + 1 < rungs && excess[rung] > allowed) ++rung;
  const double floor = std::max(floor_of_odds * odds.efficiency, ShowerOdds::least);
  for (const CellProspects& cell : cells) {
    odds.chances.push_back(std::clamp<double>(cell.cap[rung], floor, 1));
  }
  return odds;
}

}  // namespace

ShowerOdds learn_odds(const ShowerPilot& pilot) {
  // A smaller excess lies in rarer kicks, and takes a longer pilot to see.
  const auto kicks_per_band =
      static_cast<std::size_t>(std::clamp(40 / pilot.max_excess, 400.0, 2e4));
  const std::vector<Event> events =
      pilot_events(pilot, std::clamp<std::size_t>(kicks_per_band / 50, 20, 100));
  const auto maps = maps_of_states(pilot, events, std::min(kicks_per_band / 10.0, 400.0));

  std::vector<double> population(maps.size() * MesonGrid::cells);
  std::vector<const Event*> hopeful;
  double weight = 0;
  for (const Event& event : events) weight += event.weight;
  for (const Event& event : events) {
    const std::size_t cell = ShowerOdds::place_of(event);
    population[cell] += event.weight / weight;
    const std::optional<PassingMap>& map = maps[event.state];
    if (map && map->has_passes_near(cell % MesonGrid::columns, 0)) hopeful.push_back(&event);
  }
  const Kicks kicks(hopeful, kicks_per_band, pilot.shower, pilot.threads, pilot.progress);

  std::vector<CellProspects> cells(population.size());
  for_each_in_order(
      cells.size(), pilot.threads,
      [&](std::size_t cell) {
        const std::optional<PassingMap>& map = maps[cell / MesonGrid::cells];
        if (map) return prospects_of(cell % MesonGrid::cells, *map, kicks);
        CellProspects unknown;
        unknown.cap.fill(1);
        return unknown;
      },
      [&](std::size_t cell, const CellProspects& prospects) {
        cells[cell] = prospects;
        pilot.progress.update("choosing which events to shower", (cell + 1.0) / cells.size());
      });
  ShowerOdds odds = odds_for(cells, population, pilot.max_excess);

  std::vector<Event> passing;
  for (const Event& event : events) {
    const double share = cells[ShowerOdds::place_of(event)].mean;
    if (share > odds.efficiency / 10) passing.emplace_back(event).weight *= share;
  }
  odds.scale_band = pilot.source.generator.scale_band_of(std::move(passing));
  return odds;
}

}  // namespace bcgen

#pragma once

#include <cmath>
#include <vector>

#include "bcgen/pipeline/feeds.hpp"
#include "bcgen/pipeline/sample.hpp"
#include "plan/plans.hpp"

namespace bcgen {

inline double pt_of(const Particle& p) { return std::hypot(p.px, p.py); }

/// Settings that train in a moment, to a few per cent.
inline Settings quick_settings(std::vector<std::string> states = {"1S0", "3S1"}) {
  Settings settings;
  settings.process.states = std::move(states);
  settings.integration = {.precision = 0.05, .points = 1, .iterations = 4};
  settings.events.max_excess = 0.01;
  return settings;
}

inline Source source_for(const Settings& settings) {
  return prepare_source(resolve(settings), {}, 2, no_progress());
}

inline Generator generator_for(const Settings& settings) { return source_for(settings).generator; }

inline std::vector<Event> block_of(const Generator& generator, std::uint64_t seed,
                                   std::uint64_t index) {
  RandomStream random = generator.random_of_block(seed, index);
  std::vector<Event> events = generator.generate(random).events;
  generator.reweighting().apply(events);
  return events;
}

/// With their decays.
inline std::vector<Event> block_of(const Source& source, std::uint64_t seed, std::uint64_t index) {
  return draw_block(source, seed, index, {events_in_block, false}, no_progress()).events;
}

std::vector<Event> events_of(const auto& origin, std::size_t blocks, std::uint64_t seed = 1) {
  std::vector<Event> events;
  for (std::size_t index = 0; index < blocks; ++index) {
    const std::vector<Event> block = block_of(origin, seed, index);
    events.insert(events.end(), block.begin(), block.end());
  }
  return events;
}

}  // namespace bcgen

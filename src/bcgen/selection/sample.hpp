#pragma once

#include <optional>

#include "bcgen/selection/pilot.hpp"

namespace bcgen {

/// The events that a card asks for: a generator's, after the cuts on their decay products if there
/// are any. Immutable, so threads can share it.
class Sample {
 public:
  /// Trains, integrates and runs the pilot, as far as `options.grid` does not have all that.
  Sample(Setup setup, const PilotOptions& options);
  /// `pilot` is as `pilot_for` gives it.
  Sample(Generator generator, std::optional<Pilot> pilot);

  const Generator& generator() const { return generator_; }
  const std::optional<Pilot>& pilot() const { return pilot_; }
  /// After the cuts, and with the scale band. Only a run measures them well after a shower.
  const CrossSections& cross_sections() const { return cross_sections_; }

  /// Writes the grid file, and the pilot beside it.
  void save(const std::filesystem::path& grid) const;

  /// As Generator::generate. Cuts that are to hold after a shower need a ShowerFilter instead.
  EventBlock generate(std::uint64_t seed, std::uint64_t index, BlockWork work = {}) const;

  /// So few trials measure the excess poorly that a run tallies at least this many blocks, even
  /// if it keeps fewer events. With cuts on the decay products that would take too long.
  static constexpr std::size_t least_tallied_blocks = 50;
  std::size_t tallied_blocks() const { return pilot_ ? 1 : least_tallied_blocks; }

  /// With such cuts a block is made in parts of so many events, and only as far as it is wanted.
  /// EvtGen may need minutes for a whole one.
  static std::size_t selected_at_a_time(const DecayOptions& decay) {
    return Generator::block_size / (decay.engine == EngineChoice::evtgen ? 8 : 1);
  }

 private:
  CrossSections final_cross_sections() const;

  Generator generator_;
  std::optional<Pilot> pilot_;
  CrossSections cross_sections_ = final_cross_sections();
};

}  // namespace bcgen

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/card/settings.hpp"
#include "bcgen/generator/physics.hpp"
#include "bcgen/shower/shower.hpp"

namespace bcgen {

/// What a summary, a checkpoint and a campaign store of the run that they belong to.
struct RunRecord {
  std::string version;
  std::string card;
  /// All that shapes the events, with every file by its content and none by its path.
  Physics physics;
  /// Up to release 0.3.0 only the card and a few keys of the physics were stored.
  bool is_whole = true;
};

/// What a shower has read. Empty for a run without one.
struct ShowerRecord {
  std::vector<std::string> texts;  ///< of shower.command_files
  Physics physics;
};

/// `shower` may be null.
ShowerRecord record_of_shower(const ResolvedCard& card, const Shower* shower);

/// `of_events` is the card's `physics_of_events`.
Physics physics_of_run(const Settings& settings, Physics of_events, const ShowerRecord& shower);

/// A record of release 0.3.0 or before. `evtgen` has a line "KEY VALUE" for each key that it knew.
RunRecord partial_record(std::string version, std::string card, std::string_view evtgen);

/// Why the events of two runs do not belong in one sample, if they do not.
std::optional<PhysicsDifference> physics_difference(const RunRecord& first,
                                                    const RunRecord& second);

/// Why `present` is not the same run as `earlier`: "events.seed was 1 and is now 2".
std::optional<std::string> run_difference(RunRecord earlier, RunRecord present);

bool has_command_files(const RunRecord& record);

}  // namespace bcgen

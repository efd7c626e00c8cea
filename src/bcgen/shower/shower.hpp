#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <vector>

#include "bcgen/selection/pilot.hpp"
#include "bcgen/shower/full_event.hpp"
#include "bcgen/shower/shower_options.hpp"
#include "bcgen/shower/shower_tally.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

/// Names a stream of Pythia's random numbers.
struct ShowerSeed {
  std::uint64_t run = 0;
  std::uint64_t number = 0;
};

/// A feed that keeps count of what becomes of its events.
struct TalliedFeed : ShowerFeed {
  /// Before each full event: the stream that Pythia is to start now, if any.
  virtual std::optional<ShowerSeed> new_seed() const = 0;

  static constexpr int most_failures = 50;  ///< in a row

  ShowerTally tally;
  std::uint64_t replacement = 0;  ///< see FullEvent; of the latest one
};

/// Pythia 8 in process, from hard events to full ones. These depend on nothing but the feed and the
/// settings, so a run may be cut into batches, files or sittings at will. Threads can share it.
class Shower {
 public:
  virtual ~Shower() = default;

  /// The next `count` events that the feed accepts.
  virtual std::vector<FullEvent> run(TalliedFeed& feed, std::size_t count,
                                     Progress& progress) const = 0;

  /// It lasts as long as this Shower.
  virtual PilotShower for_pilot() const = 0;

  std::string version;
  std::vector<std::string> weight_names;  ///< the nominal one, then any that the lines ask for
  std::filesystem::path data_folder;      ///< holds Pythia's xmldoc and its other data
  /// The files that the user's lines name and that are not Pythia's own, such as PDF grids.
  std::vector<std::filesystem::path> files_read;
  /// Whether the settings have Pythia discard events on purpose, as exclusive diffraction does.
  bool may_veto = false;
};

/// Needs no trained generator, so that an InputError comes at once: for a program built without
/// Pythia, for beams that it cannot shower, for a line or file that it refuses, and for a decay
/// that it cannot make.
std::unique_ptr<const Shower> start_pythia(const ShowerOptions& options, const Setup& setup,
                                           Progress& progress);

}  // namespace bcgen

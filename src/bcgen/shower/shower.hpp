#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <vector>

#include "bcgen/generator/generator.hpp"
#include "bcgen/selection/pilot.hpp"
#include "bcgen/shower/hepmc_format.hpp"
#include "bcgen/shower/shower_options.hpp"
#include "bcgen/shower/shower_tally.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

struct ShoweredEvents {
  std::vector<FullEvent> events;
  ShowerTally tally;
  // With cuts on the decay products.
  SelectionTally selection;
  UnweightingTally unweighting;
};

/// Pythia 8 in process, from hard events to full ones. A full event depends on nothing but the
/// generator, the settings and its number, so a run may be cut into batches, files or sittings at
/// will. Threads can share a Shower; each gets a Pythia of its own.
class Shower {
 public:
  /// A good number of events for one call of `run`: under half a second, and 2 MB of text.
  /// It divides Generator::block_size.
  static constexpr std::size_t batch_size = 10;

  /// Starts Pythia. Needs no trained generator, so that an InputError comes at once: for a program
  /// built without Pythia, for "partons" as beams, for a line or file that Pythia refuses, and for
  /// a decay that Pythia cannot make.
  Shower(const ShowerOptions& options, const Setup& setup, Progress& progress);
  Shower(const Shower&) = delete;
  Shower& operator=(const Shower&) = delete;
  ~Shower();

  /// The folder that holds Pythia's xmldoc and its other data.
  std::filesystem::path data_folder() const;
  /// The files that the user's lines name and that are not Pythia's own, such as PDF grids.
  std::vector<std::filesystem::path> files_read() const;
  static std::string pythia_version();

  /// Whether the settings have Pythia discard events on purpose, as exclusive diffraction does.
  bool may_veto() const;

  HepMcFormat format(const Generator& generator) const;

  /// Events `first` to `first + count - 1` of the settings' seed, counted from 0; always `count`.
  /// Each has the decay that it has in the LHE file.
  /// Where Pythia fails or vetoes, a spare hard event takes the place of the one in the LHE file.
  ShoweredEvents run(const Generator& generator, std::uint64_t first, std::size_t count,
                     Progress& progress) const;

  // With cuts on the decay products in the setup, these take the place of `run`.

  /// It lasts as long as this Shower.
  PilotShower for_pilot() const;
  /// The first `count` events of this batch that pass the cuts after the shower.
  ShoweredEvents select(const Generator& generator, const Pilot& pilot, std::uint64_t batch,
                        std::size_t count, Progress& progress) const;

 private:
  struct Workers;
  std::unique_ptr<Workers> workers_;
};

}  // namespace bcgen

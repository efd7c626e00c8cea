#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "bcgen/card/settings.hpp"
#include "bcgen/generator/results.hpp"
#include "bcgen/run/event_files.hpp"
#include "bcgen/selection/tally.hpp"
#include "bcgen/shower/shower_tally.hpp"

namespace bcgen {

/// All that must be the same for a run to go on to the same bytes, but for the grid.
struct RunIdentity {
  std::string version;
  std::string instruction_set;
  std::string card;
  std::string pythia_files;  ///< the text of shower.command_files
  std::string evtgen;        ///< its versions and the checksums of its tables, a line for each
};

RunIdentity identity_of(const ResolvedCard& card);

/// How far a run has come. The random numbers need no state: they follow from the block's number.
/// A member is stored once checkpoint_format.cpp gives it a name.
struct Checkpoint {
  RunIdentity identity;
  std::uint64_t grid_checksum = 0;
  std::uint64_t blocks = 0;
  EventFiles::Position lhe;
  EventFiles::Position hepmc;
  EventFiles::Position signal;
  UnweightingTally tally;
  ShowerTally shower;
  std::string pilot;  ///< with cuts on the decay products, as selection/pilot_file.hpp stores it

  // With cuts that hold after the shower.
  SelectionTally selection;
  std::vector<double> hepmc_weights;  ///< the sum of each

  /// What release 0.2.0 has in place of the pilot.
  double former_efficiency = 0;
  Band former_scale_band;

  std::string histograms;  ///< HistogramSet::save

  /// False if a release that wrote no signal table has showered some of the events.
  bool has_signal_table() const { return signal.events == hepmc.events; }
};

void save_checkpoint(const std::filesystem::path& path, const Checkpoint& checkpoint);

/// Throws InputError if the file is damaged. Another release may have written it.
Checkpoint read_checkpoint(const std::filesystem::path& path);

/// Throws InputError, and says how they differ, unless the checkpoint at `path` is of this run.
void require_same_run(const std::filesystem::path& path, const RunIdentity& earlier,
                      const RunIdentity& identity);

/// Throws the InputError that says why the run of this checkpoint cannot go on.
[[noreturn]] void refuse_to_resume(const std::filesystem::path& path, const std::string& reason,
                                   const std::string& remedy = "");

}  // namespace bcgen

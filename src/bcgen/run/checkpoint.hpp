#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "bcgen/error.hpp"
#include "bcgen/generator/results.hpp"
#include "bcgen/run/event_files.hpp"
#include "bcgen/run/run_record.hpp"
#include "bcgen/selection/tally.hpp"
#include "bcgen/shower/shower_tally.hpp"

namespace bcgen {

/// How far a run has come. The random numbers need no state: they follow from the block's number.
/// A member is stored once checkpoint_format.cpp gives it a name.
struct Checkpoint {
  RunRecord record;  ///< with the card as `to_stored_toml` gives it
  std::string instruction_set;
  bool overwrites = false;  ///< the run was told to replace the folder's sample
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

  /// What releases up to 0.3.0 have in place of the record's physics.
  std::string former_command_files;
  std::string former_evtgen;

  /// What release 0.2.0 has in place of the pilot.
  double former_efficiency = 0;
  Band former_scale_band;

  std::string histograms;  ///< HistogramSet::save

  /// False if a release that wrote no signal table has showered some of the events.
  bool has_signal_table() const { return signal.events == hepmc.events; }
};

/// Unfinished work that the present run cannot go on with.
class CannotResume : public InputError {
 public:
  CannotResume(const std::filesystem::path& work, std::string why, const std::string& remedy);
  const std::string& reason() const { return *reason_; }

 private:
  std::shared_ptr<const std::string> reason_;  ///< so that a copy cannot throw
};

void save_checkpoint(const std::filesystem::path& path, const Checkpoint& checkpoint);

/// Throws CannotResume if the file is damaged. Another release may have written it.
Checkpoint read_checkpoint(const std::filesystem::path& path);

/// Throws CannotResume, and says how they differ, unless the checkpoint at `path` is of this run.
void require_same_run(const std::filesystem::path& path, const Checkpoint& checkpoint,
                      const RunRecord& run, const std::vector<std::string>& command_texts);

/// Throws the CannotResume that says why the run of this checkpoint cannot go on.
[[noreturn]] void refuse_to_resume(const std::filesystem::path& path, const std::string& reason,
                                   const std::string& remedy = "");

}  // namespace bcgen

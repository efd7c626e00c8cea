#pragma once

#include <filesystem>
#include <memory>

#include "bcgen/card/given_keys.hpp"
#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/generator/setup.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen::card {

/// Completes `decay` with its list of cuts, the content of its file and what these imply. The file
/// is sought in the card's `folder` first.
void read_decays(DecayOptions& decay, const IntegrationOptions& integration, const GivenKeys& given,
                 const std::filesystem::path& folder, Progress& progress);

/// Refuses `main_table` and `particle_table` unless they are files for EvtGen, and makes their
/// paths absolute. Refuses `pythia6_codes` without EvtGen.
void seek_evtgen_tables(DecayOptions& decay, const GivenKeys& given,
                        const std::filesystem::path& folder);

/// The chains that start at the ground states of `setup`; null if those do not decay.
std::shared_ptr<const DecayFile> decay_file_of(const Setup& setup);

/// Refuses a file or cuts that cannot run, passes on the file's notices, and looks up the
/// particles that the cuts and the histograms name.
void check_decays(const Setup& setup, bool showers, std::vector<ProductCut>& cuts,
                  std::vector<HistogramDefinition>& histograms, const GivenKeys& given,
                  Progress& progress);

/// Gives `setup` the card's cuts, and what event files record of them and of the decay file.
/// Names and comments do not enter that record.
void set_decay_cuts(Setup& setup, const std::vector<ProductCut>& of_card);

}  // namespace bcgen::card

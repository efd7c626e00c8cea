#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "bcgen/selection/tally.hpp"
#include "bcgen/shower/failure_tally.hpp"

namespace bcgen {

/// What became of the events that went through Pythia.
struct ShowerTally {
  std::uint64_t events = 0;  ///< written
  std::uint64_t failed = 0;  ///< given up by Pythia, and replaced
  std::uint64_t vetoed = 0;  ///< discarded by Pythia on purpose, and replaced
  /// Pythia's warnings and errors, with how often each came. After most it tries again and
  /// succeeds.
  std::map<std::string, std::uint64_t> messages;
  FailureTally begun;     ///< the hard events that Pythia began
  FailureTally accepted;  ///< those that then passed cuts on their products, if there are any
  /// Without such cuts: the events that Pythia has kept, of those that it has kept or vetoed.
  SelectionTally vetoes;

  /// CPU time, summed over the threads. Unlike the counts it differs from run to run.
  double pythia_seconds = 0;  ///< in Pythia::next
  double total_seconds = 0;   ///< the same plus hard events and HepMC3, without Pythia's start

  ShowerTally& operator+=(const ShowerTally& other);

  /// For `vetoes`.
  void count_verdict(const Event& hard, bool is_kept);
  /// The cross sections of the events that Pythia has kept, by `vetoes`.
  CrossSections after_vetoes(const CrossSections& before) const;

  /// One line a message: its count and text.
  std::string listed_messages() const;

  /// Throws InputError if failures would shape the sample.
  void require_even_failures(FailureTally::Look look) const;

  /// For the end of a run: counts and speed, and Pythia's messages if any event failed.
  std::string report() const;
};

/// CPU time of the calling thread.
double thread_seconds();

}  // namespace bcgen

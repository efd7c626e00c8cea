#pragma once

#include <cstdint>
#include <filesystem>

#include "bcgen/generator/reweighting.hpp"
#include "bcgen/generator/selection.hpp"
#include "bcgen/support/progress.hpp"

/// The pilot run of a sample with cuts on its decay products. It does not depend on the threads.
namespace bcgen {

struct Pilot {
  const SelectionSource& source;
  const Reweighting& reweighting;
  std::uint64_t seed;
  double precision;
  double hadron_pt_min;  ///< the card's cuts.pt_min
  unsigned threads;
  Progress& progress;

  enum class Stage : std::uint64_t { learning, measuring };
  /// The pilot works in pieces of about so many candidates.
  static constexpr double piece_size = 2000;

  /// One piece of the work.
  Candidates piece(Stage stage, std::uint64_t index, const Acceptance& so_far) const;
  /// The trials that such a piece has.
  static std::size_t trials_in_piece(const Acceptance& so_far);
};

/// First finds out where events pass, and sets the thinnings and `candidates_per_trial`. Throws
/// InputError if hardly anything passes.
Acceptance learn_thinning(const Pilot& pilot);

/// Tells the user how much a cut on the hadron would save, if the acceptance shows that it would.
void advise_hadron_cut(const Pilot& pilot, const Acceptance& acceptance);

/// Then measures the rest, with those thinnings.
void measure_acceptance(const Pilot& pilot, Acceptance& acceptance);

/// Does both, unless `grids` holds an acceptance with this record already. A new one goes into
/// `grids`, and into the file at `path` unless that is empty.
const Acceptance& prepare_acceptance(const Pilot& pilot, Physics record, GridFile& grids,
                                     const std::filesystem::path& path);

}  // namespace bcgen

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <limits>
#include <memory>
#include <vector>

#include <span>
#include "bcgen/beam.hpp"
#include "bcgen/event.hpp"
#include "bcgen/generator/candidates.hpp"
#include "bcgen/generator/physics.hpp"
#include "bcgen/generator/results.hpp"
#include "bcgen/generator/reweighting.hpp"
#include "bcgen/generator/setup.hpp"
#include "bcgen/math/instruction_set.hpp"
#include "bcgen/math/random.hpp"
#include "bcgen/pdf/pdf.hpp"
#include "bcgen/sampling/thinning.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

struct Decays;
class DecayTree;

struct EventBlock {
  std::vector<Event> events;
  UnweightingTally tally;
};

/// How to make a block. None of it changes the events.
struct BlockWork {
  std::vector<Event> spent;  ///< from this generator; the new events take their memory
  /// The events after so many are only tallied, and may lack their decays.
  std::size_t wanted = std::numeric_limits<std::size_t>::max();
  Progress& progress = no_progress();  ///< hears how much of the block is done
};

/// A trained, frozen sampler with its cross sections. Immutable, so threads can share it.
/// It knows nothing of cuts on the decay products: see Sample.
class Generator {
 public:
  /// Event n of a run is event n % block_size of block n / block_size.
  static constexpr std::size_t block_size = 2000;

  /// Raised by a release that may put an event of a seed into another block. It is part of the
  /// random streams' key, so a run that two editions share holds no event twice.
  static constexpr std::uint64_t edition = 1;

  /// Trains and integrates. With a `grid` path, starts from that file if it exists, as
  /// `integration.grid` says, and saves there whatever is new.
  Generator(Setup setup, const std::filesystem::path& grid, unsigned threads, Progress& progress,
            InstructionSet set = default_instruction_set());
  Generator(Generator&&) noexcept;
  Generator& operator=(Generator&&) noexcept;
  ~Generator();

  const Setup& setup() const;
  /// That of the setup, with the PDF.
  const Physics& physics() const;
  /// The card's states with their masses, in its order.
  const std::vector<State>& states() const;
  /// The beam that moves along +z, and the other. For the subprocess alone they are the partons.
  std::array<Beam, 2> beams() const;
  const CrossSections& cross_sections() const;
  /// Null for the subprocess alone at a fixed coupling.
  const Pdf* pdf() const;
  /// Null unless the beam along -z has a PDF of its own.
  const Pdf* second_pdf() const;
  /// The nine scale choices, the central one first, then each PDF's members, then the tune's two;
  /// each only if asked for.
  const std::vector<Variation>& variations() const;
  /// Gives events those weights.
  const Reweighting& reweighting() const;
  /// The cascade and the decay file. Null if the events hold no decay.
  const Decays* decays() const;
  /// Warns if EvtGen has drawn unsound trees since this was last said.
  void tell_of_dropped_decays(Progress& progress) const;

  /// See EventOptions::have_unit_weights.
  bool unit_weights() const;

  /// See `unit_of_weight` in event_source.hpp.
  double unit_of_weight() const;
  /// Tells apart two trained grids: with the same checksum, settings and instruction set,
  /// `generate` gives the same events.
  std::uint64_t checksum() const;

  /// See GridFile::acceptance.
  const std::string& acceptance_of_grid() const;
  /// Writes the grid file. It appears under its name only when whole.
  void save(const std::filesystem::path& grid) const;

  /// `block_size` events that depend on nothing but the seed and the index.
  EventBlock generate(std::uint64_t seed, std::uint64_t index, BlockWork work = {}) const;
  /// The same events undecayed, and in `trees` the decays that they have there, if any.
  EventBlock generate_apart(std::uint64_t seed, std::uint64_t index, std::vector<DecayTree>& trees,
                            BlockWork work = {}) const;
  /// The same without any decay or extra weight.
  EventBlock generate_undecayed(std::uint64_t seed, std::uint64_t index) const;
  RandomStream random_of_block(std::uint64_t seed, std::uint64_t index) const;

  std::size_t subprocess_count() const;
  /// The events of so many trials, after a thinning for each subprocess. They have their spin, but
  /// no decay or extra weight.
  Candidates candidates(std::span<const Thinning> thinnings, RandomStream& random,
                        std::size_t trials) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace bcgen

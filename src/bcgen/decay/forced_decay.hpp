#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "bcgen/decay/decay_chain.hpp"
#include "bcgen/decay_file/decay_file.hpp"

namespace bcgen {

/// The chains of a decay file, with their models. Immutable, so threads can share it.
class ForcedDecay {
 public:
  /// Throws InputError, with the line, for a model that does not fit its particles or arguments.
  explicit ForcedDecay(const DecayFile& file);

  std::span<const Species> species() const { return species_; }

  /// Decays the tree's ground state, which is unpolarised, with a `chain` of these species. A
  /// tree without a ground state stays as it is.
  void decay(DecayTree& tree, DecayChain& chain) const;

 private:
  std::vector<Species> species_;
  std::vector<std::size_t> starts_;
};

}  // namespace bcgen

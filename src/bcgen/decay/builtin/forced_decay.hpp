#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "bcgen/decay/decay_chain.hpp"
#include "bcgen/decay/decay_engine.hpp"

namespace bcgen {

/// The chains of a decay file, with their models. Immutable, so threads can share it.
class ForcedDecay : public GroundStateDecay {
 public:
  /// Throws InputError, with the line, for a model that does not fit its particles or arguments.
  explicit ForcedDecay(const DecayFile& file);

  std::unique_ptr<Stream> stream(RandomStream& random, TreeUse use) const override;

 private:
  class Chain;

  std::vector<Species> species_;
  std::vector<std::size_t> starts_;
};

}  // namespace bcgen

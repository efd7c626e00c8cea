#pragma once

#include <string>
#include <string_view>

#include "bcgen/decay_file/blocks.hpp"
#include "bcgen/decay_file/particle_changes.hpp"

namespace bcgen::decay_file {

/// Where the engines differ in what they make of a file.
class EngineRules {
 public:
  virtual ~EngineRules() = default;

  /// Refuses a line that the engine cannot run. `model` is the one that is to be used.
  virtual void check_line(const WrittenChannel& /*line*/, const std::string& /*model*/,
                          DecayFile& /*chains*/) {}

  /// Gives a product the file's changes, and returns the masses that it can have.
  virtual Range follow(const ParticleChange& change, const Word& name, ParticleData& data,
                       bool decays) const = 0;

  /// The warning for a change of a particle whose `antiparticle` has another, its `twin`, or none.
  virtual std::string on_one_sided_change(const Word& keyword, std::string_view antiparticle,
                                          const Statement* twin) const = 0;
};

}  // namespace bcgen::decay_file

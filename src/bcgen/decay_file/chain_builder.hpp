#pragma once

#include <map>
#include <string>
#include <vector>

#include "bcgen/decay_file/blocks.hpp"
#include "bcgen/decay_file/particle_changes.hpp"

namespace bcgen::decay_file {

/// Follows the blocks down from a ground state, and gathers all that it reaches.
class ChainBuilder {
 public:
  ChainBuilder(const Names& names, const Blocks& blocks, ParticleChanges changes,
               const DecayFileUse& use, DecayFile& chains)
      : names_(names), blocks_(blocks), changes_(std::move(changes)), use_(use), chains_(chains) {}

  /// The place of `name` in DecayFile::particles.
  std::size_t add(const Word& name);

 private:
  void add_channels(FileParticle& parent, const Block& block);
  /// For a parent that is too light for all its channels.
  void refuse_if_meant_as_excited(const ParticleData& parent);
  double threshold_of(const FileChannel& channel) const;
  int orbit_of(const ParticleData& parent, const FileChannel& channel);
  void count_descendants(const Word& name, const FileParticle& particle);
  void notice(const Word& word, const std::string& text);

  const Names& names_;
  const Blocks& blocks_;
  ParticleChanges changes_;
  const DecayFileUse& use_;
  DecayFile& chains_;
  std::map<std::string, std::size_t> places_;
  std::vector<std::size_t> descendants_;  ///< the most that each particle can have
  std::vector<std::string> ancestors_;
};

}  // namespace bcgen::decay_file

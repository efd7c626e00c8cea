#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/decay_file/blocks.hpp"
#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/decay_file/particle_changes.hpp"

/// The steps from the blocks of a file to its chains, which both engines take.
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

/// The one block for the ground state with this code: under its own name, as NAMEsig, or under an
/// alias that is no product. Refuses none, several, or one without a channel.
///
/// bcgen decays the excited states by itself, so the products of their blocks do not count.
const Block& start_of(int code, const Blocks& blocks, const Names& names, const DecayFileUse& use,
                      const std::string& file, std::string_view other_remedy = "");

/// Refuses a file whose signal is a particle that a comment has changed into another.
void refuse_stand_ins(const Blocks& blocks, const Names& names, const ParticleChanges& changes,
                      const DecayFileUse& use);

/// For a `line` that gives the ground state an excited one's mass, as was done with BCVEGPY. The
/// message has the card that makes that state.
[[noreturn]] void refuse_excited_role(const Word& line, const ParticleData& ground, double mass,
                                      const DecayFileUse& use);

bool is_excited_state(int code, const DecayFileUse& use);

/// The particle that `name` stands for, with the figures of bcgen's own hadrons and the file's
/// changes, but without its channels. Refuses a change that cannot be followed.
FileParticle particle_for(const Word& name, const ParticleData& row, const ParticleChange& change,
                          const DecayFileUse& use, bool decays, std::vector<Notice>& notices);

[[noreturn]] void refuse_unknown_mass(const Word& name, const ParticleData& data);

/// The channel with its model and arguments, but without products. Refuses what the engine cannot
/// run. A model that becomes phase space joins DecayFile::replaced.
FileChannel channel_with_model(const WrittenChannel& written, const Names& names,
                               const DecayFileUse& use, DecayFile& chains);

/// Adds warnings of what can be run but is hardly meant: a forgotten neutrino, and a block or a
/// change of a particle that its antiparticle lacks.
void add_chain_warnings(DecayFile& chains, std::span<const Statement> statements,
                        const Blocks& blocks, const Names& names, const DecayFileUse& use);

/// Adds notices of what differs from EvtGen or from what the file's author may expect: lost
/// polarisation, unused blocks and models that were replaced. Drops notices that are
/// there twice.
void add_chain_notices(DecayFile& chains, const Blocks& blocks, const Names& names,
                       const DecayFileUse& use, const std::string& file);

}  // namespace bcgen::decay_file

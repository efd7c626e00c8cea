#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>

#include "bcgen/decay_file/particle_table.hpp"
#include "bcgen/decay_file/statements.hpp"

namespace bcgen::decay_file {

/// What the names in a file stand for: the table's particles, the file's aliases, and LHCb's
/// NAMEsig, which needs no Alias line.
class Names {
 public:
  /// Takes in the statements Alias and ChargeConj.
  explicit Names(std::span<const Statement> statements);

  /// Null for an unknown name.
  const ParticleData* find(const std::string& name) const;
  /// Refuses an unknown name.
  const ParticleData& at(const Word& name) const;

  bool is_alias(const std::string& name) const { return aliases_.contains(name); }

  /// Whether it is one of `other_evtgen_names`, or an alias of one.
  bool is_foreign(const std::string& name) const;
  /// Whether the statement speaks of such a name. No chain that bcgen can run needs it.
  bool is_foreign(const Statement& statement) const;

  /// None for an alias that needs a ChargeConj line and has none.
  std::optional<Word> find_conjugate(const Word& name) const;
  /// Refuses such an alias.
  Word conjugate_of(const Word& name) const;

 private:
  void add_alias(const Word& alias, const Word& particle);
  void add_conjugates(const Word& first, const Word& second);

  std::map<std::string, const ParticleData*> aliases_;
  std::map<std::string, std::string> conjugates_;
  std::set<std::string> foreign_aliases_;
};

}  // namespace bcgen::decay_file

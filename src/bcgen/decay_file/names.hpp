#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <unordered_map>

#include "bcgen/decay_file/particle_table.hpp"
#include "bcgen/decay_file/statements.hpp"

namespace bcgen::decay_file {

inline constexpr std::string_view signal_suffix = "sig";

/// What the names in a file stand for: the table's particles, the file's aliases, and LHCb's
/// NAMEsig, which needs no Alias line.
class Names {
 public:
  /// Takes in the statements Alias and ChargeConj. The `table` must outlast this.
  Names(std::span<const Statement> statements, std::span<const ParticleData> table,
        bool is_own_table);
  /// For a file that is read after another.
  Names(std::span<const Statement> statements, Names earlier);

  std::span<const ParticleData> table() const { return table_; }
  /// Whether the table is bcgen's, and not an EvtGen's.
  bool has_own_table() const { return is_own_table_; }
  /// The particle itself if it has none.
  ParticleData antiparticle_of(const ParticleData& particle) const;

  /// Null for an unknown name.
  const ParticleData* find(const std::string& name) const;
  /// Refuses an unknown name.
  const ParticleData& at(const Word& name) const;

  bool is_alias(const std::string& name) const { return aliases_.contains(name); }

  /// Whether it is one of `other_evtgen_names`, or an alias of one. With EvtGen's table none is.
  bool is_foreign(const std::string& name) const;
  /// Whether the statement speaks of such a name. No chain that bcgen can run needs it.
  bool is_foreign(const Statement& statement) const;

  /// None for an alias that needs a ChargeConj line and has none.
  std::optional<Word> find_conjugate(const Word& name) const;
  /// Refuses such an alias.
  Word conjugate_of(const Word& name) const;

 private:
  const ParticleData* find_row(std::string_view name) const;
  void add(std::span<const Statement> statements);
  void add_alias(const Word& alias, const Word& particle);
  void add_conjugates(const Word& first, const Word& second);

  std::span<const ParticleData> table_;
  bool is_own_table_;
  std::unordered_map<std::string_view, const ParticleData*> rows_;
  std::map<std::string, const ParticleData*> aliases_;
  std::map<std::string, std::string> conjugates_;
  std::set<std::string> foreign_aliases_;
};

}  // namespace bcgen::decay_file

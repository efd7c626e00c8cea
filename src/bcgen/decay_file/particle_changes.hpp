#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string_view>

#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/decay_file/names.hpp"

namespace bcgen::decay_file {

/// What a file changes of one particle. As in EvtGen, that holds for all its aliases.
struct ParticleChange {
  std::optional<Word> mass_line;  ///< of the statement Particle
  std::optional<double> mass, width, least_mass, greatest_mass;
  LineShapeOptions shape;
  std::optional<Word> unknown_shape;
  std::map<std::multiset<int>, int> orbits;  ///< by the unsigned codes of two products

  /// LHCb changes particles in comments, which Gauss reads.
  struct Comment {
    Word entry;
    int code;
    double charge;
    double mass;
    double lifetime;  ///< c tau in mm
    std::string evtgen_name;
    double range_below;  ///< of the line shape, in GeV
  };
  std::optional<Comment> comment;
};

/// By the unsigned code, since particle and antiparticle change together.
using ParticleChanges = std::map<int, ParticleChange>;

/// Those of `ParticleValue` and `ParticlePropertySvc`.
std::vector<ParticleChange::Comment> gauss_entries_of(std::string_view text, std::string_view file);

/// Whether it changes the mass, the width or the line shape of the one particle that it names.
bool changes_a_particle(const Statement& statement);

ParticleChanges changes_of(std::span<const Statement> statements, const Names& names,
                           std::string_view text, std::string_view file);

}  // namespace bcgen::decay_file

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "bcgen/decay_file/particle_table.hpp"

namespace bcgen {

/// A particle table in EvtGen's format, as evt.pdl is.
class Pdl {
 public:
  struct Row {
    std::string name;
    int code;
    double mass;
    double width;
    double range_below;  ///< of the line shape; 0 for 15 widths
    int thrice_charge;
    int twice_spin;
    double lifetime;  ///< c tau in mm
    int pythia_code;
  };

  /// Messages call the text `name`. Any fault is an InputError with the line.
  Pdl(std::string_view text, const std::string& name);

  /// Null if there is none.
  const Row* find(std::string_view name) const;
  bool has_code(int code) const;

  void add(Row row) { rows_.push_back(std::move(row)); }
  /// Adds one of bcgen's particles under this name.
  void add(const ParticleData& particle, std::string_view name);
  /// Adds the rows of `other` whose names and codes are both new.
  void complete_with(const Pdl& other);

  /// Applies `change` to the particle and its antiparticle.
  void for_both_signs(int code, auto change) {
    for (Row& row : rows_) {
      if (row.code == code || row.code == -code) change(row);
    }
  }

  /// The rows as the reader of decay files takes them. Their names refer to this table.
  std::vector<ParticleData> particles() const;
  std::string text() const;

 private:
  std::vector<Row> rows_;
};

/// EvtGen gives a narrower particle its central mass. In GeV.
inline constexpr double evtgen_narrowest_line = 1e-7;

}  // namespace bcgen

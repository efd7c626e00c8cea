#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bcgen {

/// A row of the particle table. Masses are in GeV.
struct ParticleData {
  std::string_view name;  ///< EvtGen's
  int code;
  int charge;
  int twice_spin;
  double mass;  ///< negative if it is not known
  double width;
  double least_mass;  ///< at which Pythia can decay it; 0 if Pythia gives none
  double lifetime;    ///< c tau in mm, or 0
  bool in_pythia = true;
  /// Pythia's own line for a particle that its releases before 8.3 lack; else empty.
  std::string_view recent_pythia_entry;

  double spin() const { return twice_spin / 2.0; }
};

/// What a decay file may say of a resonance's mass distribution.
struct LineShapeOptions {
  enum class Kind { relativistic, non_relativistic, flat };

  Kind kind = Kind::relativistic;
  bool decay_factor = true;
  bool birth_factor = true;
  double decay_radius = 3;  ///< in 1 / GeV
  double birth_radius = 1;
};

/// A line shape reaches this many widths to either side, as in EvtGen.
inline constexpr double widths_in_line = 15;

/// The leptons, colourless bosons and hadrons that EvtGen has names for. It is written when bcgen
/// is built, and is empty if its sources could not be had.
std::span<const ParticleData> particle_table();

/// EvtGen's names for what no event of ours can hold: quarks, nuclei and its own devices.
std::span<const std::string_view> other_evtgen_names();

/// Null if there is none.
const ParticleData* find_particle(std::string_view name);
const ParticleData* find_particle(int code);
const ParticleData* find_particle(std::span<const ParticleData> table, int code);

/// Throws InputError, about the decay file `name`, if bcgen was built without its table.
void require_particle_table(const std::string& name);

/// EvtGen's name, or else the number.
std::string name_of_code(int code);
std::string names_of_codes(const std::vector<int>& codes);

/// The code of the antiparticle, which may be the same.
int conjugate_code(int code);

int baryon_number(int code);

/// Whether EvtGen lets it oscillate into its antiparticle: the B0 and the Bs.
bool mixes(int code);

/// Whether Pythia has no way to decay it as a product: it lacks it, or knows it as a heavy particle
/// of the hard process.
bool is_beyond_pythia(const ParticleData& particle);

}  // namespace bcgen

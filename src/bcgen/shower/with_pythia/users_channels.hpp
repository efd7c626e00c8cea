#pragma once

#include <functional>
#include <map>
#include <vector>

#include "bcgen/shower/pythia_lines.hpp"

namespace Pythia8 {
class ParticleData;
}

namespace bcgen {

/// A decay channel in Pythia's table.
struct HeldChannel {
  int on_mode;
  double share;
  int matrix_element;
  std::vector<int> products;

  bool is_open() const { return on_mode > 0 && share > 0; }
  bool operator==(const HeldChannel&) const = default;
};

/// Those that are switched on, for either sign of the code.
std::vector<HeldChannel> open_channels(Pythia8::ParticleData& table, int code);

/// Pythia passes over a channel that it cannot make, or showers the event again, so that the
/// channel vanishes from the sample. This finds such channels among those that the user's lines ask
/// for.
class UsersChannels {
 public:
  explicit UsersChannels(Pythia8::ParticleData& table) : table_(table) {}

  /// Calls `read`, which gives Pythia this line of particle data. Throws InputError if the line
  /// switches on a channel that is not there. The line must outlast this.
  void follow(const PythiaLine& line, const std::function<void()>& read);

  /// After the last line, since that may declare a product. Throws InputError for an unknown code,
  /// and for an open channel that loses charge or is too heavy.
  void require_sound() const;

 private:
  void require_known(const PythiaLine& line, int code) const;
  void require_possible(const PythiaLine& line, int code, const HeldChannel& channel) const;

  Pythia8::ParticleData& table_;
  /// The line that brought each new channel, by the particle and the products.
  std::map<std::pair<int, std::vector<int>>, const PythiaLine*> new_channels_;
  std::vector<const PythiaLine*> choices_;  ///< such as onIfMatch and offIfAny
};

}  // namespace bcgen

#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bcgen/event.hpp"
#include "bcgen/shower/full_event.hpp"
#include "bcgen/shower/shower_tally.hpp"
#include "bcgen/shower/with_pythia/commands.hpp"
#include "bcgen/shower/with_pythia/open_decays.hpp"
#include "bcgen/shower_stage.hpp"

namespace bcgen {

/// Names the random numbers of one try at one event.
struct ShowerSeed {
  std::uint64_t run = 0;
  std::uint64_t event = 0;
  std::uint64_t attempt = 0;
};

/// How far `PythiaInstance::shower` takes an event.
enum class PythiaStages {
  all,             ///< for events without a decay of ours
  before_hadrons,  ///< `finish` does the rest
  watched,         ///< the same, with the hook for `shower_watched`
  quick,           ///< with that hook, and only what moves the bound state
};

/// One initialised Pythia, for one thread at a time. Any two made from the same arguments give the
/// same full event for the same hard event and seed, whatever either has done before.
class PythiaInstance {
 public:
  /// Throws InputError if Pythia refuses the commands. The first instance of a run passes `output`
  /// to get what Pythia prints as it starts, and must be made while no other thread prints.
  PythiaInstance(const Commands& commands, PythiaStages stages, std::string* output = nullptr);
  PythiaInstance(const PythiaInstance&) = delete;
  PythiaInstance& operator=(const PythiaInstance&) = delete;
  ~PythiaInstance();

  static std::string version();

  /// The folder that holds Pythia's xmldoc and its other data.
  std::filesystem::path data_folder() const;

  /// Those that it read as it started, beyond its own data.
  const std::vector<std::filesystem::path>& files_read() const;

  /// Pythia's own weights: the nominal one, then any variations that the commands asked for.
  std::vector<std::string> weight_names() const;

  /// Throws InputError if the `lines` have closed a decay; see open_decays.hpp.
  void require_open_decays(const std::vector<UndecayedParticle>& particles,
                           const std::vector<PythiaLine>& lines) const;

  /// The same if Pythia would have to decay one of these products, and cannot.
  void require_decayable(const std::vector<int>& products) const;
  /// Whether the settings have it discard events on purpose.
  bool may_veto() const;
  /// False with PartonLevel:all off.
  bool showers() const;
  /// The settings that move the hadron and do not have Pythia's default.
  std::vector<std::string> changed_recoil_settings() const;

  /// Empty unless it was to be watched, and cannot be.
  std::string notice_of_veto() const;

  void seed(const ShowerSeed& seed);
  /// Adds Pythia's messages and its time to `tally`.
  Outcome shower(const Event& hard, ShowerTally& tally);

  /// The same as a StagedShower.
  std::optional<Particle> shower_watched(const Event& hard, const ShowerWatcher& watcher,
                                         ShowerTally& tally);
  /// The bound state of that event, after the shower.
  Particle showered_hadron() const;
  /// Whether that event has ended in a veto, if it has not come to its end.
  bool has_vetoed() const;
  /// As those of a DecayJoiner; see pythia8_decays.hpp.
  std::vector<bool> kept_places(const Event& decayed) const;
  Outcome finish(const Event& decayed, ShowerTally& tally);

  /// The event that Pythia has just made from `hard`.
  FullEvent result(Event hard) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// CPU time of the calling thread.
double thread_seconds();

}  // namespace bcgen

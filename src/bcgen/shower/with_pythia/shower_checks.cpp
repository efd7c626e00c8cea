#include "bcgen/shower/with_pythia/shower_checks.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <limits>
#include <set>

#include <algorithm>
#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/error.hpp"
#include "bcgen/spectrum/baryons.hpp"
#include "bcgen/spectrum/particle_codes.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

/// The hadrons of the hard process that are not decayed in the events.
std::vector<UndecayedParticle> undecayed_particles(const Setup& setup) {
  std::vector<State> hadrons = baryons_among(setup.process.states);
  for (const State& state : setup.process.states) {
    const bool is_octet = state.info.term.colour == ColourCharge::octet;
    if (!makes_baryons(state.info) && (is_octet || !setup.decay.cascade)) hadrons.push_back(state);
  }
  if (setup.decay.cascade && !setup.levels.empty()) hadrons.push_back(setup.levels.back().state);

  std::vector<UndecayedParticle> particles;
  for (const State& hadron : hadrons) {
    const int code = hadron.info.pdg_code;
    if (setup.process.charge != Charge::negative) particles.push_back({code, hadron.mass});
    if (setup.process.charge != Charge::positive) particles.push_back({-code, hadron.mass});
  }
  return particles;
}

void check_chain(const PythiaInstance& pythia, const DecayFile& file, Progress& progress) {
  std::vector<int> undecayed;
  std::set<int> retimed;
  for (const FileParticle& particle : file.particles) {
    const int code = particle.data.code;
    if (is_parton(std::abs(code))) continue;
    if (particle.channels.empty() && !particle.decays_by_main_table) {
      undecayed.push_back(code);
    } else if (pythia.is_retimed(code) && !is_beyond_pythia(particle.data)) {
      // Pythia itself retimes a heavy boson as it starts.
      retimed.insert(std::abs(code));
    }
  }
  pythia.require_decayable(undecayed);
  for (const int code : retimed) {
    progress.notice(fmt::format(
        "warning: shower: {}:tau0 does not reach the {} of the decay file, which keeps the "
        "lifetime that bcgen drew. The ground state takes another from a ParticleValue comment "
        "in that file.",
        code, name_of_code(code)));
  }
}

/// Pythia draws a new lifetime for a particle that it is to decay, if the user has changed that.
void require_flights_as_drawn(const PythiaInstance& pythia, const Setup& setup) {
  const auto is_decayed_by_file = [&](int code) {
    return setup.decay_file &&
           std::ranges::none_of(setup.decay_file->particles, [&](const FileParticle& particle) {
             return std::abs(particle.data.code) == code && particle.channels.empty() &&
                    !particle.decays_by_main_table;
           });
  };
  for (const ProductCut& cut : setup.decay.cuts) {
    for (const int code : cut.selection.codes) {
      if (!cut.limits_flight() || !pythia.is_retimed(code) || is_decayed_by_file(code)) continue;
      throw InputError(fmt::format(
          "decay.cuts: the cut on the flight of {} would not hold, since {}:tau0 has Pythia draw "
          "it again. Take that line out of the shower's settings.",
          name_of_code(code), code));
    }
  }
}

/// No reader of HepMC3 takes a weight without a name, and signal.csv has no quoted fields. Before
/// 8.315, Pythia puts AUX_ before each name, even an empty one.
void require_plain_weight_names(const PythiaInstance& pythia) {
  for (const std::string& name : pythia.weight_names()) {
    if (!name.empty() && name != "AUX_" && name.find_first_of(",\"") == name.npos) continue;
    throw InputError(fmt::format(
        "shower: Pythia has a weight with the name {}, which the event files cannot hold. Take any "
        "quotation mark out of UncertaintyBands:List, and start each entry with a plain name.",
        excerpt(name)));
  }
}

void warn_of_other_shower(const PythiaInstance& pythia, const Tune& tune, Progress& progress) {
  const std::vector<std::string> changed = pythia.changed_recoil_settings();
  if (changed.empty()) return;
  progress.notice(fmt::format(
      "warning: model.tune: {} was fitted after Pythia's default shower, but the shower's settings "
      "change {}. That moves the pT spectrum; docs/data.md says how far.",
      tune.name, joined(changed, ", ")));
}

}  // namespace

void require_fit_for_shower(const Setup& setup) {
  if (setup.beams.type == BeamType::partons) {
    throw InputError(
        "shower.enabled: Pythia cannot shower the subprocess alone. Set beams.type to \"pp\" or "
        "\"ppbar\", or shower.enabled = false.");
  }
  if (setup.events.count > std::uint64_t{std::numeric_limits<int>::max()}) {
    throw InputError(
        "events.count: HepMC3 cannot number more than 2147483647 events. Split the sample into "
        "runs with different seeds.");
  }
}

void check_pythia(const PythiaInstance& pythia, const std::vector<Commands>& commands,
                  const Setup& setup, Progress& progress) {
  if (!setup.decay.cuts.empty() && !pythia.showers()) {
    throw InputError(
        "shower: with PartonLevel:all off there is no shower for decay.cuts to follow. Take that "
        "line out, or set shower.enabled = false.");
  }
  if (const std::string notice = pythia.notice_of_veto(); !notice.empty()) progress.notice(notice);
  if (setup.tuning.tune != nullptr) warn_of_other_shower(pythia, *setup.tuning.tune, progress);
  require_plain_weight_names(pythia);
  pythia.require_open_decays(undecayed_particles(setup), commands);
  if (setup.decay_file) check_chain(pythia, *setup.decay_file, progress);
  require_flights_as_drawn(pythia, setup);
}

}  // namespace bcgen

#include "bcgen/shower/with_pythia/shower_checks.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <limits>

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

std::vector<int> undecayed_products(const DecayFile& file) {
  std::vector<int> codes;
  for (const FileParticle& particle : file.particles) {
    const int code = particle.data.code;
    if (is_parton(std::abs(code)) || !particle.channels.empty() || particle.decays_by_main_table) {
      continue;
    }
    codes.push_back(code);
  }
  return codes;
}

/// No reader of HepMC3 takes a weight without a name, and signal.csv has no quoted fields. Before
/// 8.315, Pythia puts AUX_ before each name, even an empty one.
void require_plain_weight_names(const PythiaInstance& pythia) {
  for (const std::string& name : pythia.weight_names()) {
    if (!name.empty() && name != "AUX_" && name.find_first_of(",\"") == name.npos) continue;
    throw InputError(
        "shower",
        fmt::format(
            "Pythia has a weight with the name {}, which the event files cannot hold. Take any "
            "quotation mark out of UncertaintyBands:List, and start each entry with a plain name.",
            excerpt(name)));
  }
}

void warn_of_other_shower(const PythiaInstance& pythia, const Tune& tune, Progress& progress) {
  const std::vector<std::string> changed = pythia.changed_recoil_settings();
  if (changed.empty()) return;
  progress.warn(
      "model.tune",
      fmt::format("{} was fitted after Pythia's default shower, but the shower's settings "
                  "change {}. That moves the pT spectrum; docs/data.md says how far.",
                  tune.name, joined(changed, ", ")));
}

}  // namespace

void require_fit_for_shower(const Setup& setup) {
  if (setup.beams.type == BeamType::partons) {
    throw InputError("shower.enabled",
                     "Pythia cannot shower the subprocess alone. Set beams.type to \"pp\" or "
                     "\"ppbar\", or shower.enabled = false.");
  }
  if (setup.events.count > std::uint64_t{std::numeric_limits<int>::max()}) {
    throw InputError("events.count",
                     "HepMC3 cannot number more than 2147483647 events. Split the sample into "
                     "runs with different seeds.");
  }
}

void check_pythia(const PythiaInstance& pythia, const Commands& commands, Progress& progress) {
  const Setup& setup = commands.setup;
  if (!setup.decay.cuts.empty() && !pythia.showers()) {
    throw InputError(
        "shower",
        "with PartonLevel:all off there is no shower for decay.cuts to follow. Take that "
        "line out, or set shower.enabled = false.");
  }
  if (const std::string notice = pythia.notice_of_veto(); !notice.empty()) progress.notice(notice);
  if (setup.tuning.tune != nullptr) warn_of_other_shower(pythia, *setup.tuning.tune, progress);
  require_plain_weight_names(pythia);
  pythia.require_open_decays(undecayed_particles(setup), commands.users);
  if (setup.decay_file) pythia.require_decayable(undecayed_products(*setup.decay_file));
}

}  // namespace bcgen

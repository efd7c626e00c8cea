#include "bcgen/card/decay_card.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "bcgen/card/custom_histograms.hpp"
#include "bcgen/card/decay_cuts.hpp"
#include "bcgen/card/decay_keys.hpp"
#include "bcgen/card/gauss_cuts.hpp"
#include "bcgen/card/lhcb_acceptance.hpp"
#include "bcgen/card/product_names.hpp"
#include "bcgen/decay/builtin/models.hpp"
#include "bcgen/pdf/location.hpp"
#include "bcgen/spectrum/baryons.hpp"
#include "bcgen/spectrum/particle_codes.hpp"
#include "bcgen/stream/text_file.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

constexpr double usual_efficiency_precision = 0.01;

std::string content_of(const std::string& file) {
  std::string text = plain_decay_text(read_text_file(file, decay_file_size_limit), file);
  if (trimmed(text).empty()) refuse(file, "is empty. Give decay.file an EvtGen decay file.");
  return text;
}

[[noreturn]] void refuse_missing_file(const std::string& label, const std::string& path) {
  refuse(label,
         fmt::format("there is no file {}. Give its path from the card's folder, or from the "
                     "present one.",
                     excerpt(path)));
}

void load_decay_text(DecayOptions& decay, const GivenKeys& given,
                     const std::filesystem::path& folder, Progress& progress) {
  const std::string text_key(decay_text_key);
  // An override cannot remove a key, so it puts the other one aside.
  if (given.overridden("decay.file") && !given.overridden(text_key)) decay.text.reset();
  if (given.overridden(text_key) && !given.overridden("decay.file")) decay.file.reset();
  if (decay.text) decay.text = plain_decay_text(decode_text(*decay.text, text_key), text_key);
  if (!decay.file) return;

  std::error_code ignored;
  const auto exists = [&](const std::filesystem::path& path) {
    return std::filesystem::exists(path, ignored);
  };
  if (!folder.empty() && !given.overridden("decay.file") && exists(folder / *decay.file)) {
    decay.file = (folder / *decay.file).lexically_normal();
  }
  if (!decay.text) {
    if (!exists(*decay.file)) refuse_missing_file(given.label("decay.file"), *decay.file);
    decay.text = content_of(*decay.file);
    return;
  }
  try {
    if (!std::filesystem::is_regular_file(*decay.file, ignored)) return;
    if (content_of(*decay.file) == decay.text) return;
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): then it differs too
  }
  progress.warn(
      fmt::format("{}: differs from the file {}, and is used in its place. "
                  "Delete decay.text from the card to read the file.",
                  given.label(text_key), *decay.file));
}

void require_evtgen(const std::string& key, EngineChoice engine, const GivenKeys& given) {
  if (engine == EngineChoice::evtgen) return;
  refuse(given.label(key), fmt::format("only EvtGen reads this. Take it out, or {}.", take_evtgen));
}

/// Makes its path absolute.
void seek_table(std::optional<std::string>& path, const std::string& key, EngineChoice engine,
                const GivenKeys& given, const std::filesystem::path& folder) {
  if (!path) return;
  require_evtgen(key, engine, given);
  if (!given.overridden(key) && is_file(folder / *path)) path = folder / *path;
  if (!is_file(*path)) refuse_missing_file(given.label(key), *path);
  path = std::filesystem::absolute(*path).lexically_normal();
}

void warn_of_stuck_products(const DecayFile& file, Progress& progress) {
  std::set<int> named;
  for (const FileParticle& parent : file.particles) {
    for (const FileChannel& channel : parent.channels) {
      for (const std::size_t place : channel.products) {
        const FileParticle& product = file.particles[place];
        if (!product.channels.empty() || product.decays_by_main_table ||
            is_parton(std::abs(product.data.code)) || !is_beyond_pythia(product.data) ||
            !named.insert(std::abs(product.data.code)).second) {
          continue;
        }
        progress.warn(fmt::format(
            "{}: the file leaves {} undecayed, and Pythia cannot decay it. It will stay "
            "in the final state, unless EvtGen follows. Give it a Decay block.",
            channel.place, product.data.name));
      }
    }
  }
}

}  // namespace

void read_decays(DecayOptions& decay, const IntegrationOptions& integration, const GivenKeys& given,
                 const std::filesystem::path& folder, Progress& progress) {
  load_decay_text(decay, given, folder, progress);
  decay.cascade |= decay.decays_ground_state();
  decay.cuts = read_decay_cuts(given);
  if (!decay.has_cuts() || decay.precision) return;
  decay.precision = given.overridden("integration.precision")
                        ? std::max(integration.precision, 1e-4)
                        : std::max(integration.precision, usual_efficiency_precision);
}

void seek_evtgen_tables(DecayOptions& decay, const GivenKeys& given,
                        const std::filesystem::path& folder) {
  if (decay.pythia6_codes) require_evtgen("decay.pythia6_codes", decay.engine, given);
  seek_table(decay.main_table, "decay.main_table", decay.engine, given, folder);
  seek_table(decay.particle_table, "decay.particle_table", decay.engine, given, folder);
}

std::shared_ptr<const DecayFile> decay_file_of(const Setup& setup) {
  const DecayOptions& decay = setup.decay;
  if (!decay.decays_ground_state()) return nullptr;
  DecayFileUse use{.models = model_names(),
                   .as_phase_space = decay.as_phase_space,
                   .pythia6_codes = decay.pythia6_codes};
  for (const State& state : setup.spectrum) {
    use.hadrons.push_back({state.info.pdg_code, state.mass, state.info.lifetime, state.info.name});
  }
  std::vector<int> made;
  if (!std::ranges::all_of(setup.process.states, makes_baryons, &State::info)) {
    made.push_back(ground_state_code);
  }
  for (const State& baryon : baryons_among(setup.process.states)) {
    made.push_back(baryon.info.pdg_code);
    // With constituent masses, a baryon has the mass of its diquark.
    std::ranges::find(use.hadrons, made.back(), &DecayFileUse::Hadron::code)->mass = baryon.mass;
  }
  for (const int code : made) {
    if (setup.process.charge != Charge::negative) use.ground_states.push_back(code);
    if (setup.process.charge != Charge::positive) use.ground_states.push_back(-code);
  }
  const std::string text = decay.text.value_or("End");
  const std::string name =
      decay.file.value_or(std::string(decay.text ? decay_text_key : "decay.engine"));
  return std::make_shared<DecayFile>(setup.engine->read(text, name, use, decay));
}

void check_decays(const Setup& setup, bool showers, std::vector<ProductCut>& cuts,
                  std::vector<HistogramDefinition>& histograms, const GivenKeys& given,
                  Progress& progress) {
  if (setup.decay_file) {
    for (const Notice& notice : setup.decay_file->notices) progress.tell(notice);
    GaussCut(setup.decay).tell_how_to_apply(setup.decay, !cuts.empty(), progress);
    // A Pythia of our own is asked itself, since the card may give it channels.
    if (!showers) warn_of_stuck_products(*setup.decay_file, progress);
    if (makes_octets(setup.process)) {
      refuse(given.label("process.states"),
             "a colour octet makes its ground state only in Pythia, where the decay file does not "
             "reach it. Make the octets in a run of their own, without decay.file or EvtGen.");
    }
  } else if (!setup.decay.as_phase_space.empty()) {
    progress.notice(given.label("decay.as_phase_space") + ": has no effect without decay.file.");
  }

  const ProductNames names(setup, progress);
  const std::vector<std::string> histogram_labels = labels_in(histogram_list, given);
  for (std::size_t i = 0; i < histograms.size(); ++i) {
    if (histograms[i].products.names.empty()) continue;
    names.look_up(histograms[i].products, histogram_labels[i]);
  }
  check_decay_cuts(setup, names, showers, cuts, given, progress);
}

void set_decay_cuts(Setup& setup, const std::vector<ProductCut>& of_card) {
  std::vector<ProductCut>& cuts = setup.decay.cuts = of_card;
  Physics& physics = setup.decay_physics;
  if (const DecayFile* file = setup.decay_file.get()) {
    physics.merge(setup.engine->physics_of(*file));
    if (setup.decay.acceptance == DetectorAcceptance::lhcb) {
      std::ranges::copy(lhcb_cuts(*file, GaussCut(setup.decay)), std::back_inserter(cuts));
    }
    if (setup.decay.pythia6_codes) physics["decay.pythia6_codes"] = "true";
    if (!file->replaced.empty()) physics["decay.as_phase_space"] = joined(file->replaced);
  }
  if (!cuts.empty()) physics[std::string(decay_cut_list)] = record_of_cuts(cuts);
}

}  // namespace bcgen::card

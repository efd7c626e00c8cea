#include "bcgen/shower/with_pythia/pythia_instance.hpp"

#include <Pythia8/Pythia.h>

#include <ctime>
#include <iomanip>
#include <iostream>
#include <optional>
#include <sstream>
#include <utility>

#include "bcgen/error.hpp"
#include "bcgen/pythia8_decays.hpp"
#include "bcgen/pythia8_veto.hpp"
#include "bcgen/shower/command_file.hpp"
#include "bcgen/shower/with_pythia/agreements.hpp"
#include "bcgen/shower/with_pythia/fresh_start.hpp"
#include "bcgen/shower/with_pythia/hadron_chain.hpp"
#include "bcgen/shower/with_pythia/hepmc_record.hpp"
#include "bcgen/shower/with_pythia/pythia_data.hpp"
#include "bcgen/spectrum/particle_codes.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

using pythia8_steps::latest_record;
using pythia8_steps::OneEvent;

std::array<Beam, 2> hadron_beams(const Beams& beams) {
  const int second = beams.type == BeamType::ppbar ? -proton_code : proton_code;
  return {{{proton_code, beams.energy_of(0)}, {second, beams.energy_of(1)}}};
}

// Pythia says what is wrong on std::cout, and nowhere else.
class CapturedOutput {
 public:
  CapturedOutput() : original_(std::cout.rdbuf(text_.rdbuf())) {}
  CapturedOutput(const CapturedOutput&) = delete;
  CapturedOutput& operator=(const CapturedOutput&) = delete;
  ~CapturedOutput() { std::cout.rdbuf(original_); }

  std::string take() {
    std::string text(trimmed(text_.str()));
    text_.str("");
    return text;
  }

 private:
  std::ostringstream text_;
  std::streambuf* original_;
};

void take_messages(Pythia8::Pythia& pythia, ShowerTally& tally) {
  for (const auto& [text, count] : pythia.logger) {
    // After a veto Pythia asks for another hard event, and gets none.
    if (text.find("end of Les Houches") == std::string::npos) tally.messages[text] += count;
  }
  pythia.logger.errorReset();
}

bool has_settings_that_veto(Pythia8::Settings& settings) {
  for (const auto& [name, flag] : settings.getFlagMap("merging:do")) {
    if (flag.valNow && !flag.valDefault) return true;
  }
  constexpr int exclusive = 3;
  const auto plugins = settings.getWVecMap("init:plugins").at("init:plugins");
  return plugins.valNow != plugins.valDefault ||
         (settings.flag("Diffraction:doHard") &&
          settings.mode("Diffraction:sampleType") >= exclusive);
}

}  // namespace

struct PythiaInstance::Parts {
  Pythia8::Pythia pythia{pythia_xml_folder(), false};
  std::shared_ptr<RandomNumbers> random = std::make_shared<RandomNumbers>();
  std::shared_ptr<Pythia8::PartonVertex> vertices = std::make_shared<Pythia8::PartonVertex>();
  std::shared_ptr<OneEvent> source;
  std::unique_ptr<pythia8_steps::DecayJoiner> joiner;
  std::shared_ptr<pythia8_steps::StagedVeto> veto;      ///< null unless the stages ask for it
  std::shared_ptr<pythia8_steps::VetoWitness> witness;  ///< null unless Pythia may veto
  std::vector<std::filesystem::path> files_read;
  std::vector<Product::Origin> joined;  ///< of each product that the event in hand was given
  int pythia_seed = 0;
  bool joins_decays = false;
  bool hadronises = true;  ///< as the user has it

  bool decays() {
    return pythia.flag("PartonLevel:all") && hadronises && pythia.flag("HadronLevel:Decay");
  }
};

PythiaInstance::PythiaInstance(const Commands& commands, PythiaStages stages, std::string* output) {
  std::optional<CapturedOutput> captured;
  if (output != nullptr) captured.emplace();
  const auto printed = [&] { return captured ? captured->take() : std::string(); };

  parts_ = std::make_unique<Parts>();
  Pythia8::Pythia& pythia = parts_->pythia;
  if (!pythia.readString("Print:quiet = on")) refuse_missing_pythia_data(version(), printed());
  if (std::istringstream ours(pythia_particle_data(commands.setup)); !pythia.readFile(ours)) {
    throw InputError("shower",
                     "Pythia " + version() +
                         " refuses the particles of the card or of the decay file. Pythia said:\n" +
                         printed());
  }
  parts_->joiner = std::make_unique<pythia8_steps::DecayJoiner>(pythia);
  parts_->files_read = read_users_lines(pythia, commands);
  if (output == nullptr) pythia.readString("Print:quiet = on");
  pythia.readString("Beams:frameType = 5");
  parts_->hadronises = pythia.flag("HadronLevel:all");
  parts_->joins_decays = stages != PythiaStages::all;
  if (parts_->joins_decays) pythia.settings.flag("HadronLevel:all", false);
  if (stages == PythiaStages::quick) pythia8_steps::make_quick(pythia);
  if (pythia.flag("Random:setSeed")) parts_->pythia_seed = pythia.mode("Random:seed");

  parts_->source = std::make_shared<OneEvent>(hadron_beams(commands.setup.beams));
  pythia.setLHAupPtr(parts_->source);
  pythia.setRndmEnginePtr(parts_->random);
  if (stages == PythiaStages::watched || stages == PythiaStages::quick) {
    parts_->veto = std::make_shared<pythia8_steps::StagedVeto>();
    pythia.addUserHooksPtr(parts_->veto);
  }
  if (has_settings_that_veto(pythia.settings)) {
    parts_->witness = std::make_shared<pythia8_steps::VetoWitness>();
    pythia.addUserHooksPtr(parts_->witness);
  }
  if (pythia.flag("PartonVertex:setVertex")) pythia.setPartonVertexPtr(parts_->vertices);
  const bool started = pythia.init();
  ShowerTally start;
  take_messages(pythia, start);
  if (!started) {
    throw InputError("shower", "Pythia " + version() +
                                   " cannot start. Check shower.settings, shower.command_files and "
                                   "beams.energy. Pythia said:" +
                                   start.listed_messages());
  }
  if (output != nullptr) *output = printed() + start.listed_messages();
}

PythiaInstance::~PythiaInstance() = default;

std::string PythiaInstance::version() {
  std::ostringstream text;
  text << std::fixed << std::setprecision(3) << PYTHIA_VERSION;
  return text.str();
}

std::filesystem::path PythiaInstance::data_folder() const {
  return std::filesystem::canonical(parts_->pythia.word("xmlPath")).parent_path();
}

const std::vector<std::filesystem::path>& PythiaInstance::files_read() const {
  return parts_->files_read;
}

std::vector<std::string> PythiaInstance::weight_names() const {
  return parts_->pythia.info.weightNameVector();
}

void PythiaInstance::require_open_decays(const std::vector<UndecayedParticle>& particles,
                                         const std::vector<PythiaLine>& lines) const {
  Pythia8::Pythia& pythia = parts_->pythia;
  if (!parts_->decays()) return;
  bcgen::require_open_decays(pythia.particleData, pythia.parm("ParticleDecays:mSafety"), particles,
                             lines);
}

void PythiaInstance::require_decayable(const std::vector<int>& products) const {
  if (!parts_->decays()) return;
  for (const int code : products) {
    pythia8_steps::require_decayable(parts_->pythia, code);
  }
}

bool PythiaInstance::may_veto() const { return parts_->witness != nullptr; }

bool PythiaInstance::showers() const { return parts_->pythia.flag("PartonLevel:all"); }

std::vector<std::string> PythiaInstance::changed_recoil_settings() const {
  Pythia8::Settings& settings = parts_->pythia.settings;
  std::vector<std::string> names;
  for (const char* start :
       {"spaceshower:", "beamremnants:primordialkt", "beamremnants:half", "pdf:pset",
        "partonlevel:all", "partonlevel:isr", "partonlevel:remnants", "partonshowers:model"}) {
    const auto add_changed = [&](const auto& entries) {
      for (const auto& [key, entry] : entries) {
        if (key.starts_with(start) && entry.valNow != entry.valDefault) names.push_back(entry.name);
      }
    };
    add_changed(settings.getFlagMap(start));
    add_changed(settings.getModeMap(start));
    add_changed(settings.getParmMap(start));
    add_changed(settings.getWordMap(start));
  }
  return names;
}

std::string PythiaInstance::notice_of_veto() const {
  return parts_->veto ? parts_->veto->notice(parts_->pythia) : "";
}

void PythiaInstance::seed(const ShowerSeed& seed) {
  parts_->random->start(seed, parts_->pythia_seed);
}

Outcome PythiaInstance::shower(const Event& hard, ShowerTally& tally) {
  parts_->source->offer(hard);
  parts_->joined.clear();
  forget_impact_parameter(parts_->pythia, *parts_->vertices);
  forget_last_emission(parts_->pythia);
  const double start = thread_seconds();
  const bool done = parts_->pythia.next();
  if (done && !parts_->joins_decays) pythia8_steps::TauHelicity(parts_->pythia).correct();
  tally.pythia_seconds += thread_seconds() - start;
  take_messages(parts_->pythia, tally);
  // Some processes, such as single onium states, cannot be told from the settings.
  if (done && !parts_->pythia.info.isLHA()) {
    throw InputError("shower", own_events_conflict);
  }
  if (done) return Outcome::done;
  return has_vetoed() ? Outcome::vetoed : Outcome::failed;
}

bool PythiaInstance::has_vetoed() const {
  return may_veto() && parts_->witness->has_seen_veto(parts_->pythia.info);
}

std::optional<Particle> PythiaInstance::shower_watched(const Event& hard,
                                                       const ShowerWatcher& watcher,
                                                       ShowerTally& tally) {
  parts_->veto->watch(hard, watcher);
  if (shower(hard, tally) != Outcome::done) return std::nullopt;
  return showered_hadron();
}

Particle PythiaInstance::showered_hadron() const {
  return pythia8_steps::showered_hadron(latest_record(parts_->pythia));
}

std::vector<bool> PythiaInstance::kept_places(const Event& decayed) const {
  return parts_->joiner->kept_places(decayed);
}

Outcome PythiaInstance::finish(const Event& decayed, ShowerTally& tally) {
  for (const Product& product : decayed.products) {
    if (product.mother != Event::parton1) parts_->joined.push_back(product.origin);
  }
  const double start = thread_seconds();
  const Outcome outcome = parts_->joiner->finish(decayed, parts_->hadronises);
  tally.pythia_seconds += thread_seconds() - start;
  take_messages(parts_->pythia, tally);
  return outcome;
}

FullEvent PythiaInstance::result(Event hard) const {
  const Pythia8::Pythia& pythia = parts_->pythia;
  return {.hard = std::move(hard),
          .record = record_text(latest_record(pythia)),
          .chain = hadron_chain(latest_record(pythia), parts_->joined),
          .factors = pythia.info.weightValueVector(),
          .alpha_s = pythia.info.alphaS(),
          .alpha_em = pythia.info.alphaEM(),
          .scale = pythia.info.QRen(),
          .interactions = pythia.info.nMPI()};
}

double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace bcgen

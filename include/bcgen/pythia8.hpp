#pragma once

#include <Pythia8/Pythia.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "bcgen/bcgen.hpp"
#include "bcgen/pythia8_limits.hpp"
#include "bcgen/pythia8_record.hpp"
#include "bcgen/pythia8_selection.hpp"
#include "bcgen/pythia8_taus.hpp"
#include "bcgen/pythia8_weights.hpp"

namespace bcgen {

/// Feeds Pythia 8 the events of a generator, with no file between; it never runs out. It is all in
/// this header, so it works with your Pythia, whether or not bcgen was built with one.
/// Give each Pythia its own source and seed; they can share the generator.
class Pythia8Source : public Pythia8Record {
 public:
  Pythia8Source(EventGenerator generator, std::uint64_t seed)
      : generator_(std::move(generator)),
        events_(generator_.events(seed)),
        weights_(generator_.variation_names(), generator_.weight_declarations()) {
    if (generator_.beams()[0].id != proton) {
      throw InputError("beams.type",
                       R"(Pythia cannot shower the subprocess alone. Choose "pp" or "ppbar".)");
    }
  }

  /// The hard event that Pythia took last.
  const Event& event() const { return event_; }

  bool setInit() override {
    const auto [first, second] = generator_.beams();
    setBeamA(first.id, first.energy, 0, first.lhapdf_id);
    setBeamB(second.id, second.energy, 0, second.lhapdf_id);
    setStrategy(generator_.unit_weights() ? 3 : -4);
    if (infoPtr != nullptr) weights_.announce(*infoPtr);
    // Pythia calls this at each init.
    if (sizeProc() > 0) return true;
    for (const CrossSection& state : generator_.state_cross_sections()) {
      addProcess(sizeProc() + 1, state.value, state.error);
    }
    const CrossSection total = generator_.cross_section();
    xSecSumSave = total.value;
    xErrSumSave = total.error;
    return true;
  }

  bool setEvent(int /*process*/) override {
    event_ = events_.next();
    if (infoPtr != nullptr) apply_decay_limits();
    const double unit = generator_.unit_weights() ? event_.weight : 1;
    set_record(event_, event_.weight / unit);

    std::vector<double> values = event_.variations;
    for (double& value : values) value /= unit;
    if (infoPtr != nullptr) weights_.hand_over(values, weight(), *infoPtr);
    return true;
  }

 private:
  static constexpr int proton = 2212;

  void apply_decay_limits() {
    using pythia8_steps::DecayLimits;
    Pythia8::ParticleData& table = *infoPtr->particleDataPtr;
    const std::vector<bool> is_kept =
        DecayLimits(*infoPtr->settingsPtr, table).kept_places_without_flights(event_);
    const bool has_cuts = generator_.decay_efficiency()[0] < 1;
    for (std::size_t i = 0; has_cuts && i < event_.products.size(); ++i) {
      const std::size_t mother = event_.products[i].mother;
      if (is_kept[event_.particles.size() + i] || !is_kept[mother] ||
          table.tau0(event_[mother].id) > longest_prompt_lifetime) {
        continue;
      }
      throw InputError(
          "decay.cuts",
          "Pythia's settings leave " + table.name(event_[mother].id) +
              " undecayed, but the cuts may have counted its products. Give it an empty "
              "block in the decay file, or take Pythia8Selection, which tests the cuts "
              "on what remains.");
    }
    event_ = with_only(is_kept, std::move(event_));
  }

  EventGenerator generator_;
  EventStream events_;
  pythia8_steps::NamedWeights weights_;
  Event event_;
};

/// Tells `pythia` about the generator's states and makes it take its events from there. Call it
/// after the tune, before your own changes to Bc decays, and before `init`. It gives Pythia
/// a hook, so add yours with addUserHooksPtr.
inline std::shared_ptr<Pythia8Source> connect(Pythia8::Pythia& pythia,
                                              const EventGenerator& generator, std::uint64_t seed) {
  auto source = std::make_shared<Pythia8Source>(generator, seed);
  std::istringstream commands(generator.pythia_commands() + "Beams:frameType = 5\n");
  if (!pythia.readFile(commands)) {
    throw InputError("Pythia refused bcgen's particle data. See its own message, above.");
  }
  pythia.setLHAupPtr(source);
  pythia.addUserHooksPtr(std::make_shared<pythia8_steps::TauHelicityHook>(pythia));
  return source;
}

}  // namespace bcgen

#pragma once

#include <Pythia8/Pythia.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <string>
#include <utility>

#include "bcgen/pythia8_steps.hpp"
#include "bcgen/shower_stage.hpp"

namespace bcgen::pythia8_steps {

/// Shows a ShowerWatcher the stages of Pythia's parton level, and vetoes the event if it says so.
/// It draws no random number, so a shower that it lets through is the one that Pythia would have
/// made without it.
class StagedVeto : public Pythia8::UserHooks {
 public:
  /// One that is not `wanted` leaves Pythia alone.
  explicit StagedVeto(bool wanted = true) : is_wanted_(wanted) {}

  /// For the next event, which is `hard`.
  void watch(const Event& hard, ShowerWatcher watcher) {
    const Particle& hadron = hard[Event::bound_state];
    hard_plus_ = hadron.energy + hadron.pz;
    watcher_ = std::move(watcher);
    has_begun_ = false;
    next_scale_ = 0;
  }

  /// Once Pythia has started: a notice if this cannot watch its showers, and else empty.
  std::string notice(Pythia8::Pythia& pythia) {
    const bool is_default =
        dynamic_cast<Pythia8::SimpleShowerModel*>(pythia.getShowerModelPtr().get()) != nullptr;
    if (is_on() && !is_default) obstacle_ = "its shower is not the default one";
    if (is_on() || !is_wanted_) return "";
    return "Pythia cannot give up hopeless showers part-way, since " + obstacle_ +
           ". The events are as right, but take longer.";
  }

  bool initAfterBeams() override {
    obstacle_ = settingsPtr->mode("PartonShowers:model") != 1 ? "its shower is not the default one"
                : settingsPtr->flag("Diffraction:doHard")     ? "hard diffraction changes its frame"
                                                              : "";
    has_seen_others_ = false;
    return true;
  }

  bool canVetoStep() override { return is_on(); }
  bool canVetoMPIStep() override { return is_on(); }
  bool canVetoPartonLevelEarly() override { return is_on(); }
  int numberVetoStep() override { return std::numeric_limits<int>::max(); }
  int numberVetoMPIStep() override { return std::numeric_limits<int>::max(); }

  bool doVetoStep(int /*kind*/, int /*isr*/, int /*fsr*/, const Pythia8::Event& record) override {
    return vetoes_step(record);
  }

  bool doVetoMPIStep(int interactions, const Pythia8::Event& record) override {
    if (interactions > 1) return vetoes_step(record);
    // If Pythia starts again, the stages so far say nothing of its new try.
    if (has_begun_) watcher_ = nullptr;
    has_begun_ = true;
    // Pythia showers in the beams' centre-of-mass frame.
    to_laboratory_ = hard_plus_ / record[place_of_hadron(record)].pPos();
    return false;
  }

  bool doVetoPartonLevelEarly(const Pythia8::Event& record) override { return vetoes(record, 0); }

 private:
  /// A stage is the first step below each of these, in GeV.
  static constexpr std::array<double, 10> stage_scales{10, 7, 5, 4, 3, 2.5, 2, 1.5, 1, 0.7};

  /// Other hooks can be asked only when all have started.
  bool is_on() {
    if (!is_wanted_) return false;
    if (obstacle_.empty() && !has_seen_others_ && clashes_with_others()) {
      obstacle_ = "one of its hooks counts the shower's steps or retries the parton level";
    }
    has_seen_others_ = true;
    return obstacle_.empty();
  }

  /// Pythia would call them at our steps too, or shower an event again after our veto.
  bool clashes_with_others() const {
    const auto* all = dynamic_cast<Pythia8::UserHooksVector*>(infoPtr->userHooksPtr.get());
    if (all == nullptr) return false;
    return std::any_of(all->hooks.begin(), all->hooks.end(), [](const auto& other) {
      return dynamic_cast<StagedVeto*>(other.get()) == nullptr &&
             (other->canVetoStep() || other->canVetoMPIStep() || other->retryPartonLevel());
    });
  }

  bool vetoes_step(const Pythia8::Event& record) {
    const double scale = infoPtr->pTnow();
    const std::size_t before = next_scale_;
    while (next_scale_ < stage_scales.size() && scale < stage_scales[next_scale_]) ++next_scale_;
    return next_scale_ > before && vetoes(record, scale);
  }

  bool vetoes(const Pythia8::Event& record, double scale) const {
    if (!is_wanted_ || !watcher_ || !obstacle_.empty()) return false;
    const Pythia8::Particle& hadron = record[place_of_hadron(record)];
    const double share = std::hypot(hadron.pPos() / record[partonSystemsPtr->getInA(0)].pPos(),
                                    hadron.pNeg() / record[partonSystemsPtr->getInB(0)].pNeg());
    const double plus = hadron.pPos() * to_laboratory_, minus = hadron.pNeg() / to_laboratory_;
    return watcher_({{hadron.id(), 0, 0, hadron.px(), hadron.py(), (plus - minus) / 2,
                      (plus + minus) / 2, hadron.m()},
                     share,
                     scale});
  }

  bool is_wanted_;
  std::string obstacle_;
  bool has_seen_others_ = false;

  ShowerWatcher watcher_;
  double hard_plus_ = 0;      ///< the hadron's E + pz before the shower, in the laboratory
  double to_laboratory_ = 1;  ///< the factor on E + pz
  bool has_begun_ = false;
  std::size_t next_scale_ = 0;
};

}  // namespace bcgen::pythia8_steps

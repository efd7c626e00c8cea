#pragma once

#include <Pythia8/Pythia.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <utility>

#include <array>
#include "bcgen/pythia8_decays.hpp"
#include "bcgen/pythia8_veto.hpp"
#include "bcgen/shower_selection.hpp"

namespace bcgen {

/// Makes your Pythia give only events that pass the card's decay.cuts after the shower.
class Pythia8Selection {
 public:
  /// In place of `connect`: after the tune, before your own changes to decays, and before `init`.
  /// `pythia` must outlive the selection, which gives it a hook. Add yours with addUserHooksPtr.
  Pythia8Selection(Pythia8::Pythia& pythia, const Card& card, std::uint64_t seed,
                   const GeneratorOptions& options = {})
      : pythia_(pythia),
        selection_(card, seed, options),
        shower_(pythia, selection_.beams()),
        hadronises_(pythia.flag("HadronLevel:all")),
        joiner_(with_our_commands(pythia)) {}

  /// In place of `pythia.next()`: leaves the next accepted event in `pythia.event`. The first call
  /// makes a pilot run. False if Pythia has failed many times in a row. Throws InputError if it
  /// fails on one state or channel far more than on the rest, or cannot decay a product.
  bool next() {
    if (!has_pilot_) run_pilot();
    std::optional<Event> accepted = selection_.next(
        {shower_, [&] { return shower_.witness->has_seen_veto(pythia_.info); },
         [&](const Event& decayed) { return joiner_.kept_places(decayed); },
         [&](const Event& decayed) { return joiner_.finish(decayed, hadronises_); }});
    if (accepted) event_ = std::move(*accepted);
    return accepted.has_value();
  }

  /// The weights of the accepted event, and its hadron and decay products after the shower.
  const Event& event() const { return event_; }
  /// Take the cross section from here: Pythia's own knows nothing of the cuts, or of vetoes.
  SelectionFigures figures() const { return selection_.figures(); }

 private:
  /// A Pythia as a StagedShower.
  struct WatchedShower {
    WatchedShower(Pythia8::Pythia& given, const std::array<Beam, 2>& beams)
        : pythia(given), source(std::make_shared<pythia8_steps::OneEvent>(beams)) {
      pythia.setLHAupPtr(source);
      pythia.addUserHooksPtr(veto);
      pythia.addUserHooksPtr(witness);
    }

    std::optional<Particle> operator()(const Event& hard, const ShowerWatcher& watcher) const {
      source->offer(hard);
      veto->watch(hard, watcher);
      const bool is_done = pythia.next();
      veto->stop_watching();
      if (!is_done) return std::nullopt;
      return pythia8_steps::showered_hadron(pythia.event);
    }

    Pythia8::Pythia& pythia;
    std::shared_ptr<pythia8_steps::OneEvent> source;
    std::shared_ptr<pythia8_steps::StagedVeto> veto = std::make_shared<pythia8_steps::StagedVeto>();
    std::shared_ptr<pythia8_steps::VetoWitness> witness =
        std::make_shared<pythia8_steps::VetoWitness>();
  };

  Pythia8::Pythia& with_our_commands(Pythia8::Pythia& pythia) const {
    std::istringstream commands(selection_.pythia_commands() +
                                "Beams:frameType = 5\nHadronLevel:all = off\n");
    if (!pythia.readFile(commands)) {
      throw InputError("Pythia refused bcgen's particle data. See its own message, above.");
    }
    return pythia;
  }

  void run_pilot() {
    if (pythia_.flag("HadronLevel:all") || !pythia_.flag("PartonLevel:all")) {
      throw InputError(
          "Pythia8Selection needs the parton level, and starts the hadron level by itself. Leave "
          "PartonLevel:all on, and set HadronLevel:all only before the selection is made.");
    }
    Pythia8::Pythia quick(pythia_.settings, pythia_.particleData, false);
    pythia8_steps::make_quick(quick);
    for (const char* line : {"Print:quiet = on", "Random:setSeed = on", "Random:seed = 1"}) {
      quick.readString(line);
    }
    // The hook sets this itself, and it is not among the settings that a stored pilot depends on.
    quick.settings.flag("Check:abortIfVeto", false);
    std::ostringstream settings;
    quick.settings.writeFile(settings);
    const WatchedShower shower(quick, selection_.beams());
    if (!quick.init()) throw InputError("Pythia cannot start the pilot run with these settings.");

    const std::string notice = shower_.veto->notice(pythia_);
    if (notice.empty()) {
      selection_.run_staged_pilot(shower, settings.str());
    } else {
      selection_.tell(notice);
      selection_.run_pilot([&](const Event& hard) { return shower(hard, nullptr); },
                           settings.str() + "without stages\n");
    }
    has_pilot_ = true;
  }

  Pythia8::Pythia& pythia_;
  ShowerSelection selection_;
  WatchedShower shower_;
  bool hadronises_;
  pythia8_steps::DecayJoiner joiner_;
  bool has_pilot_ = false;
  Event event_;
};

}  // namespace bcgen

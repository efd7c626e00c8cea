#pragma once

#include <Pythia8/Pythia.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <utility>

#include "bcgen/pythia8_decays.hpp"
#include "bcgen/shower_selection.hpp"

namespace bcgen {

/// Makes your Pythia give only events that pass the card's decay.cuts after the shower.
class Pythia8Selection {
 public:
  /// In place of `connect`: after the tune, before your own changes to decays, and before `init`.
  /// `pythia` must outlive the selection.
  Pythia8Selection(Pythia8::Pythia& pythia, const Card& card, std::uint64_t seed,
                   const GeneratorOptions& options = {})
      : pythia_(pythia),
        selection_(card, seed, options),
        source_(std::make_shared<pythia8_steps::OneEvent>(selection_.beams())),
        hadronises_(pythia.flag("HadronLevel:all")),
        joiner_(with_our_commands(pythia)) {
    pythia.setLHAupPtr(source_);
  }

  /// In place of `pythia.next()`: leaves the next accepted event in `pythia.event`. The first call
  /// makes a pilot run. False if Pythia has failed many times in a row. Throws InputError if it
  /// fails on one state or channel far more than on the rest, or cannot decay a product.
  bool next() {
    if (!has_pilot_) run_pilot();
    constexpr int most_failures = 50;
    for (int failed_showers = 0, failed_ends = 0, showers = 0;
         failed_showers + failed_ends < most_failures;) {
      pythia8_steps::require_hope(++showers);
      source_->offer(selection_.next_hard_event());
      if (!pythia_.next()) {
        selection_.count_failure();
        ++failed_showers;
        continue;
      }
      failed_showers = 0;
      std::optional<Event> accepted =
          selection_.judge(pythia8_steps::showered_hadron(pythia_.event));
      if (!accepted) continue;
      event_ = std::move(*accepted);
      if (joiner_.finish(event_, hadronises_)) return true;
      selection_.count_failure();
      ++failed_ends;
    }
    return false;
  }

  /// The weights of the accepted event, and its hadron and decay products after the shower.
  const Event& event() const { return event_; }
  /// Take the cross section from here: Pythia's own knows nothing of the cuts.
  SelectionFigures figures() const { return selection_.figures(); }

 private:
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
    std::ostringstream settings;
    quick.settings.writeFile(settings);

    const auto source = std::make_shared<pythia8_steps::OneEvent>(selection_.beams());
    quick.setLHAupPtr(source);
    if (!quick.init()) throw InputError("Pythia cannot start the pilot run with these settings.");
    selection_.run_pilot(
        [&](const Event& hard) -> std::optional<Particle> {
          source->offer(hard);
          if (!quick.next()) return std::nullopt;
          return pythia8_steps::showered_hadron(quick.event);
        },
        settings.str());
    has_pilot_ = true;
  }

  Pythia8::Pythia& pythia_;
  ShowerSelection selection_;
  std::shared_ptr<pythia8_steps::OneEvent> source_;
  bool hadronises_;
  pythia8_steps::DecayJoiner joiner_;
  bool has_pilot_ = false;
  Event event_;
};

}  // namespace bcgen

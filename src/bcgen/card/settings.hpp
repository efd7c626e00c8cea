#pragma once

#include <map>
#include <string>
#include <vector>

#include "bcgen/generator/setup.hpp"
#include "bcgen/histogram/histogram_plan.hpp"
#include "bcgen/lhe/output_options.hpp"
#include "bcgen/shower/shower_options.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

/// The card's [process].
struct ProcessOptions {
  std::vector<std::string> states{"1S0", "3S1"};
  InitialState initial = InitialState::gg;
  std::vector<int> quarks{2, 1, 3};
  Charge charge = Charge::both;
  std::vector<int> light_quarks{2, 1, 3};

  bool operator==(const ProcessOptions&) const = default;
};

/// Everything that a card says, section by section. docs/cards.md describes each key. The type of
/// a section belongs to the folder that acts on it.
struct Settings {
  Beams beams;
  ProcessOptions process;
  Model model;
  PdfChoice pdf;
  Scale scale;
  Tuning tuning;
  Cuts cuts;
  IntegrationOptions integration;
  EventOptions events;
  OutputOptions output;
  HistogramOptions histograms;
  ShowerOptions shower;
  DecayOptions decay;
  SecondPdfOptions second_pdf;
  /// For each path above that the card spells otherwise: how it does.
  std::map<std::string, std::string> typed_paths;

  /// Whether a run makes the cuts on the decay products hold after the shower.
  bool cuts_after_shower() const { return shower.enabled && decay.has_cuts(); }

  bool operator==(const Settings&) const = default;
};

/// A card as it was written, and as a Generator needs it.
struct ResolvedCard {
  Settings settings;
  Setup setup;
};

/// The card's states, with their masses.
Process process_of(const Settings& settings);

/// Looks up the states, and reads the decay file.
Setup resolve(const Settings& settings);

/// For what has no shower of its own: says so if the card's cuts were meant to follow one.
void warn_of_missing_shower(const Settings& settings, Progress& progress);

}  // namespace bcgen

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bcgen/event/histogram_definition.hpp"
#include "bcgen/model/cuts.hpp"
#include "bcgen/model/model.hpp"
#include "bcgen/model/scale.hpp"

namespace bcgen {

enum class BeamType { pp, ppbar, partons };
enum class InitialState { gg, qqbar, all };
enum class Charge { both, positive, negative };
enum class GridUse { use, refine, train };
enum class Weights { unit, weighted };
enum class Overweights { cap, keep };
enum class Compression { none, gzip, xz, zstd };
enum class HistogramUnits { cross_section, events };

/// Everything that a card says, section by section. docs/cards.md describes each key.
struct Settings {
  struct Beams {
    BeamType type = BeamType::pp;
    double energy = 13600;
    bool operator==(const Beams&) const = default;
  } beams;

  struct Process {
    std::vector<std::string> states{"1S0", "3S1"};
    InitialState initial = InitialState::gg;
    std::vector<int> quarks{2, 1, 3};  ///< PDG codes of the flavours that annihilate
    Charge charge = Charge::both;
    bool operator==(const Process&) const = default;
  } process;

  Model model;

  struct PdfChoice {
    std::string set = "cteq6l1";
    int member = 0;
    bool operator==(const PdfChoice&) const = default;
  } pdf;

  Scale scale;
  Cuts cuts;

  struct Integration {
    std::uint64_t seed = 1;
    double precision = 0.002;                 ///< the relative error to reach for each state
    GridUse grid = GridUse::use;              ///< what to do with a stored grid
    std::optional<std::uint64_t> points;      ///< in a training iteration; automatic if empty
    std::optional<std::uint64_t> iterations;  ///< automatic if empty
    std::optional<std::uint64_t> bins;        ///< on each axis; automatic if empty
    bool operator==(const Integration&) const = default;
  } integration;

  struct Events {
    std::uint64_t count = 100000;
    std::uint64_t seed = 1;
    Weights weights = Weights::unit;
    Overweights overweights = Overweights::cap;
    double max_excess = 0.001;
    bool scale_variations = false;
    bool pdf_variations = false;
    double bias_power = 0;  ///< mesons are oversampled by (1 + pT^2 / bias_pt^2)^(bias_power / 2)
    double bias_pt = 6;

    /// Whether weight above the cap is dropped.
    bool are_capped() const { return weights == Weights::unit && overweights == Overweights::cap; }
    /// Whether every event has the total cross section as its weight (IDWTUP 3, not -4).
    bool have_unit_weights() const { return are_capped() && bias_power == 0; }
    bool operator==(const Events&) const = default;
  } events;

  struct Output {
    Compression compression = Compression::none;
    std::uint64_t events_per_file = 0;  ///< 0 for a single file
    bool operator==(const Output&) const = default;
  } output;

  struct Histograms {
    bool standard = true;  ///< BCVEGPY's 30
    HistogramUnits units = HistogramUnits::cross_section;
    std::vector<HistogramDefinition> custom;
    bool operator==(const Histograms&) const = default;
  } histograms;

  struct Shower {
    bool enabled = false;
    std::vector<std::string> command_files;
    std::vector<std::string> settings;  ///< Pythia's own lines, read after the files
    bool operator==(const Shower&) const = default;
  } shower;

  /// Only the subprocess alone at a fixed coupling needs none.
  bool needs_pdf() const { return beams.type != BeamType::partons || !scale.alpha_s; }
  bool operator==(const Settings&) const = default;
};

}  // namespace bcgen

#include "bcgen/report/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "bcgen/histogram/histogram_quantity.hpp"
#include "bcgen/report/markup.hpp"
#include "bcgen/spectrum/baryons.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::report {
namespace {

std::string describe_cut(const HistogramCut& cut) {
  const HistogramQuantity& quantity = *find_histogram_quantity(cut.quantity);
  const std::string_view symbol = quantity.symbol;
  const std::string unit = quantity.unit.empty() ? "" : fmt::format(" {}", quantity.unit);
  const auto [low, high] = cut.range;
  if (high == unlimited) return fmt::format("{} > {}{}", symbol, number(low), unit);
  if (low == -unlimited) return fmt::format("{} < {}{}", symbol, number(high), unit);
  if (low == -high) return fmt::format("|{}| < {}{}", symbol, number(high), unit);
  return fmt::format("{} < {} < {}{}", number(low), symbol, number(high), unit);
}

/// Xi_cc++ has the family Xi, the heavy quarks cc and the charge ++.
std::string baryon_symbol(std::string_view name) {
  const std::size_t quarks = name.find('_') + 1;
  const std::string_view charge = name.substr(quarks + 2);
  return fmt::format("{}_{{{}}}^{{{}}}", name.starts_with("Xi") ? "Ξ" : "Ω", name.substr(quarks, 2),
                     charge == "-" ? "−" : charge);
}

}  // namespace

StateLook look_of(const StateInfo& state) {
  static constexpr std::array colours{"#2a6fbb", "#e0662a", "#2e9b57", "#c9a000",
                                      "#8e5cc4", "#d1386b", "#8a5a3c", "#6b7a8f",
                                      "#17a5b8", "#e583c0", "#1f7a4d", "#7fb53a"};
  const Term& term = state.term;
  const bool octet = term.colour == ColourCharge::octet;
  const std::size_t row = find_state(state.name) - known_states.data();
  if (is_baryon(state)) return {baryon_symbol(state.name), colours[row % colours.size()], false};
  if (makes_baryons(state)) {
    const bool sextet = term.colour == ColourCharge::sextet;
    return {fmt::format("{} ^{{{}}}S_{{{}}}{}", state.name.substr(0, 2), 2 * term.spin + 1,
                        term.total, sextet ? " [6]" : ""),
            colours[row % colours.size()], sextet};
  }
  if (term.mixture != Mixture::none) {
    return {term.mixture == Mixture::low ? "P_{1} low" : "P_{1} high",
            colours[row % colours.size()], false};
  }
  return {
      fmt::format("{}^{{{}}}{}_{{{}}}{}", term.radial > 1 ? fmt::format("{} ", term.radial) : "",
                  2 * term.spin + 1, "SP"[term.orbit], term.total, octet ? " [8]" : ""),
      colours[row % colours.size()], octet};
}

std::string_view hadron_word(std::span<const State> states) {
  const auto is_meson = [](const State& state) { return !makes_baryons(state.info); };
  if (std::ranges::all_of(states, is_meson)) return "meson";
  return std::ranges::any_of(states, is_meson) ? "hadron" : "baryon";
}

std::string charges_in_words(Charge charge, std::span<const State> states) {
  if (charge == Charge::both) return "both charges";
  const bool positive = charge == Charge::positive;
  std::string mesons = positive ? "positive mesons" : "negative mesons";
  std::string baryons = positive ? "baryons" : "antibaryons";
  const std::string_view hadron = hadron_word(states);
  return hadron == "meson" ? mesons : hadron == "baryon" ? baryons : baryons + " and " + mesons;
}

std::string worded_for(std::span<const State> states, std::string text) {
  const std::string_view hadron = hadron_word(states);
  if (hadron == "meson") return text;
  for (const std::string_view word : {"meson", "B_{c}"}) {
    if (const std::size_t at = text.find(word); at != text.npos) {
      text.replace(at, word.size(), hadron);
    }
  }
  return text;
}

std::string describe_beams(const Beams& beams) {
  const auto [type, energy, energies] = beams;
  if (energies) {
    const auto beam = [](double of_nucleon) {
      return of_nucleon == nucleon_mass ? "a target at rest" : number(of_nucleon) + " GeV";
    };
    return fmt::format("{} collisions at {} GeV ({} on {})",
                       type == BeamType::pp ? "nucleon–nucleon" : "nucleon–antinucleon",
                       number(energy, 4), beam((*energies)[0]), beam((*energies)[1]));
  }
  const std::string_view names = type == BeamType::pp      ? "proton–proton"
                                 : type == BeamType::ppbar ? "proton–antiproton"
                                                           : "parton";
  return fmt::format("{} collisions at {} {}", names, number(energy < 1e3 ? energy : energy / 1e3),
                     energy < 1e3 ? "GeV" : "TeV");
}

std::string describe_cuts(const HistogramDefinition& definition) {
  std::string text;
  for (const HistogramCut& cut : active_cuts(definition)) {
    text += (text.empty() ? "" : ", ") + describe_cut(cut);
  }
  return text;
}

std::string describe_product_cut(const ProductCut& cut) {
  std::string text = description_of(cut.selection, cut.pick);
  if (cut.at_least) text = fmt::format("at least {} {}", *cut.at_least, text);
  std::vector<std::string> limits;
  const ProductCut::NamedRanges ranges = cut.ranges(), unlimited_ranges = ProductCut().ranges();
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    auto [quantity, range] = ranges[i];
    if (ranges[i] == unlimited_ranges[i]) continue;
    if (range.low == unlimited_ranges[i].second.low) range.low = -unlimited;
    limits.push_back(describe_cut({quantity, range}));
  }
  return limits.empty() ? text : text + " with " + joined(limits);
}

}  // namespace bcgen::report

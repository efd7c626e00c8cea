#include "bcgen/report/labels.hpp"

#include <fmt/format.h>

#include <cctype>

#include "bcgen/decay_file/particle_table.hpp"
#include "bcgen/histogram/hadron_words.hpp"
#include "bcgen/histogram/histogram_quantity.hpp"
#include "bcgen/report/markup.hpp"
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

/// "mu+, mu- or pi+"
std::string any_of_names(std::vector<std::string> names) {
  if (names.size() < 2) return joined(names);
  const std::string last = names.back();
  names.pop_back();
  return joined(names) + " or " + last;
}

/// The particles that a cut is on, as the subject of a sentence.
std::string subject_of(const ProductCut& cut) {
  const ProductSelection& selection = cut.selection;
  std::string names = any_of_names(selection.names);
  if (!selection.parent_names.empty()) {
    names += " from " + any_of_names(selection.parent_names);
  } else if (!selection.other_parents.empty()) {
    names +=
        fmt::format(" (except direct products of {})", names_of_codes(selection.other_parents));
  }
  if (cut.at_least) return fmt::format("At least {} {}", *cut.at_least, names);
  return cut.pick == ProductPick::each ? "Every " + names
                                       : "The " + description_of(selection, cut.pick);
}

}  // namespace

std::string charges_in_words(Charge charge, std::span<const State> states) {
  if (charge == Charge::both) return "both charges";
  const bool positive = charge == Charge::positive;
  std::string mesons = positive ? "positive mesons" : "negative mesons";
  std::string baryons = positive ? "baryons" : "antibaryons";
  const std::string_view hadron = hadron_word(states);
  return hadron == "meson" ? mesons : hadron == "baryon" ? baryons : baryons + " and " + mesons;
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
  return fmt::format("{} collisions at {} {}", type.words,
                     number(energy < 1e3 ? energy : energy / 1e3), energy < 1e3 ? "GeV" : "TeV");
}

std::string describe_cuts(const HistogramDefinition& definition) {
  std::string text;
  for (const HistogramCut& cut : active_cuts(definition)) {
    text += (text.empty() ? "" : ", ") + describe_cut(cut);
  }
  return text;
}

std::string product_cut_as_html(const ProductCut& cut) {
  std::vector<std::string> limits;
  const ProductCut::NamedRanges ranges = cut.ranges(), unlimited_ranges = ProductCut().ranges();
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    auto [quantity, range] = ranges[i];
    if (ranges[i] == unlimited_ranges[i]) continue;
    if (range.low == unlimited_ranges[i].second.low) range.low = -unlimited;
    limits.push_back(describe_cut({quantity, range}));
  }
  const bool plural = cut.at_least.value_or(1) > 1;
  const std::string demand = limits.empty() ? (plural ? "exist" : "exists")
                                            : (plural ? "have " : "has ") + joined(limits, " and ");
  const bool needs_one = cut.is_on_every_particle() && !cut.passes_without_particles();
  return fmt::format("{} {}{}.", escaped(subject_of(cut)), html_formula(demand),
                     needs_one ? ", and there is at least one" : "");
}

std::string whole_before_cuts(const Setup& setup) {
  const std::string cuts = describe_cuts({.cuts = setup.cuts});
  if (cuts.empty()) return "the cross section without any cut";
  return fmt::format("the cross section of {}s made with {}", hadron_word(setup.process.states),
                     cuts);
}

std::string capitalised(std::string words) {
  words.front() = static_cast<char>(std::toupper(words.front()));
  return words;
}

}  // namespace bcgen::report

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/beam.hpp"
#include "bcgen/generator/physics.hpp"
#include "bcgen/generator/results.hpp"
#include "bcgen/lhe/output_options.hpp"

namespace bcgen {

inline constexpr std::string_view lhe_closing_tag = "</LesHouchesEvents>";
inline std::string lhe_footer() { return std::string(lhe_closing_tag) + '\n'; }

/// Of <integration>. The last two have a number for each extra weight.
inline constexpr std::array<std::string_view, 4> efficiency_attributes{
    "efficiency", "efficiency_error", "varied_efficiencies", "varied_cross_sections"};

/// All that one of our files says before its events. Text is held as XML, already escaped.
struct LheHeader {
  /// The cross sections of one trained grid, which any number of samples may share.
  struct Integration {
    std::uint64_t seed = 0;
    std::vector<Estimate> states;
    /// The states share their points, so their errors do not give this. A file may lack it.
    std::optional<double> total_error;
    /// With cuts on the decay products: the numbers of each of the `efficiency_attributes`.
    std::vector<std::vector<double>> efficiency;
  };
  /// Consecutive events of one seed.
  struct Sample {
    std::uint64_t seed = 0;
    std::uint64_t skipped = 0;  ///< the events of this seed that come before the first here
    std::uint64_t events = 0;
    std::size_t integration = 0;  ///< a place in `integrations`
  };

  std::string version;
  std::string card;
  Physics physics;
  std::string weight_groups;  ///< the content of <initrwgt>
  std::array<Beam, 2> beams;
  bool unit_weights = true;
  LheStyle style = LheStyle::standard;
  std::vector<Integration> integrations;
  std::vector<Sample> samples;

  std::uint64_t events() const;

  /// For each state, the mean of the integrations, each counting as much as it has events; so it
  /// is also the sample's mean weight. Errors average down only between different seeds.
  std::vector<Estimate> cross_sections() const;

  /// The same for their sum. Where an integration lacks the total's error, the sum of its states'
  /// errors stands in, which no correlation can exceed.
  Estimate total_cross_section() const;
  bool knows_total_error() const;
};

/// The card's word for it.
inline std::string_view name_of(LheStyle style) {
  return style == LheStyle::cms ? "cms" : "standard";
}

/// What is needed here of any generator's <init>.
struct InitBlock {
  std::array<Beam, 2> beams;
  int strategy = 0;  ///< IDWTUP
  std::size_t processes = 0;
  bool has_fortran_numbers = false;
};

/// `lines` is the content of <init>. Throws BrokenFile.
InitBlock parse_init(std::string_view lines);

/// From the root tag to the end of <init>.
std::string header_text(const LheHeader& header);

/// Whether a file's text up to its events claims to be ours.
bool is_our_header(std::string_view text);

/// Empty for another generator's file. Throws BrokenFile if the header is damaged, and InputError,
/// naming `name`, if it has a later format.
std::optional<LheHeader> parse_header(std::string_view text, const std::string& name);

}  // namespace bcgen

#include <algorithm>
#include <cmath>

#include "bcgen/pdf/formats.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

constexpr std::size_t most_subgrids = 100;

GridRules rules_of(const Metadata& metadata) {
  if (metadata.word("Format", "lhagrid1") != "lhagrid1") {
    metadata.fail("Format", "must be lhagrid1");
  }
  GridRules rules;
  const std::string inside = metadata.word("Interpolator", "logcubic");
  if (inside != "logcubic" && inside != "log" && inside != "cubic" && inside != "linear") {
    metadata.fail("Interpolator", "must be logcubic, log, cubic or linear");
  }
  rules.logarithmic = inside.starts_with("log");
  rules.interpolation = inside.ends_with("cubic") ? Interpolation::hermite : Interpolation::linear;

  const std::string outside = metadata.word("Extrapolator", "continuation");
  if (outside != "continuation" && outside != "nearest" && outside != "error") {
    metadata.fail("Extrapolator", "must be continuation, nearest or error");
  }
  rules.continued = outside != "nearest";

  const std::string positive = metadata.word("ForcePositive", "0");
  if (positive == "1" || positive == "true") {
    rules.least_value = 0;
  } else if (positive == "2") {
    rules.least_value = 1e-10;
  } else if (positive != "0" && positive != "false") {
    metadata.fail("ForcePositive", "must be 0, 1 or 2");
  }
  return rules;
}

/// In the ErrorType "hessian+as+$mb*#mc", the last four members vary parameters: a plain name has
/// two, up and down, and a name after $ or # has one.
int members_for(std::string_view parameter_rules) {
  int members = 0;
  for (const std::string_view name : words_of(parameter_rules, "+* ")) {
    members += name.starts_with('$') || name.starts_with('#') ? 1 : 2;
  }
  return members;
}

/// Knots in x and in Q, the flavours, and a row for each pair of knots, Q fastest.
Table read_subgrid(TableText& text) {
  Table table;
  table.x = text.line_of_numbers();
  text.check_knots("x", table.x, least_x_knot, greatest_x_knot);
  table.q = text.line_of_numbers();
  text.check_knots("Q", table.q, least_q_knot, greatest_q_knot);
  const std::vector<double> codes = text.line_of_numbers();
  for (const double code : codes) {
    if (code != std::floor(code) || std::abs(code) > 1e9) text.fail("a flavour is no PDG code");
  }

  const std::size_t columns = table.x.size(), rows = table.q.size();
  if (1.0 * columns * rows * codes.size() > text.rest().size()) text.fail_as_cut_off();
  const std::vector<double> numbers = text.numbers(columns * rows * codes.size());
  for (std::size_t k = 0; k < codes.size(); ++k) {
    const int code = static_cast<int>(codes[k]);
    if (!FlavourValues::has_slot(code)) continue;  // the photon, say
    auto& values = table.values[code];
    if (!values.empty()) text.fail("the subgrid that ends here has a flavour twice");
    values.resize(columns * rows);
    for (std::size_t x = 0; x < columns; ++x) {
      for (std::size_t q = 0; q < rows; ++q) {
        values[q * columns + x] = numbers[(x * rows + q) * codes.size() + k];
      }
    }
  }
  // Some of Pythia's grids lack the last separator.
  if (!text.at_end() && trimmed(text.line()) != "---") {
    text.fail("the subgrid has more values than knots, or no \"---\" after it");
  }
  return table;
}

}  // namespace

bool is_lhapdf_grid(std::string_view text) {
  const std::string_view start = text.substr(0, 100'000);
  return start.find("lhagrid") != std::string::npos || start.find("PdfType") != std::string::npos ||
         start.find("---") != std::string::npos;
}

PdfInfo describe_lhapdf_set(const std::string& name, const Metadata& metadata) {
  PdfInfo info{.name = name};
  info.members = metadata.number("NumMembers", 1, 10'000);
  // A set that LHAPDF has not listed yet may have any placeholder here.
  const std::uint64_t index = parse_count(metadata.word("SetIndex", "")).value_or(0);
  info.lhapdf_id = index <= 1'000'000'000 ? static_cast<int>(index) : 0;
  const double level = metadata.number("ErrorConfLevel", -1, 100, -1);
  if (level > 0 && level < 100) info.confidence_level = level;

  const std::string type = metadata.word("ErrorType", "");
  const std::string band = type.substr(0, type.find('+'));
  if (band == "hessian") info.error_type = PdfErrorType::hessian;
  if (band == "symmhessian") info.error_type = PdfErrorType::symmetric_hessian;
  if (band == "replicas") info.error_type = PdfErrorType::replicas;
  info.parameter_rules = type.substr(band.size());
  info.parameter_members = std::min(members_for(info.parameter_rules), info.members - 1);

  constexpr std::size_t digits_of_nucleus = 10;  // 100ZZZAAA0
  const std::string particle = metadata.word("Particle", "2212");
  if (particle.size() == digits_of_nucleus) {
    info.notice =
        "The PDF " + name + " is of a nucleus. Cross sections are for a pair of nucleons.";
  } else if (particle != "2212") {
    info.notice = "The PDF " + name + " is not of the proton, but is used as if it were.";
  }
  return info;
}

std::shared_ptr<const Pdf> read_lhapdf_grid(TableText& text, const Metadata& metadata, PdfInfo info,
                                            std::span<const int> flavours) {
  const GridRules rules = rules_of(metadata);
  std::vector<Table> tables;
  do {
    tables.push_back(read_subgrid(text));
    if (tables.size() > most_subgrids) text.fail("there are too many subgrids");
    if (tables.size() > 1 && tables.back().q[0] <= tables[tables.size() - 2].q[0]) {
      text.fail("the subgrid that ends here does not follow the one before it in Q");
    }
  } while (!text.at_end());

  // A file that is cut between two subgrids looks whole, but ends at a quark's mass.
  const double promised_q = metadata.number("QMax", 0, greatest_q_knot, 20);
  if (tables.back().q.back() < std::min(promised_q / 2, 500.0)) text.fail_as_cut_off();

  return grid_pdf(std::move(info), coupling_of(metadata), tables, rules, flavours);
}

}  // namespace bcgen

#include <algorithm>

#include "bcgen/pdf/coupling.hpp"
#include "bcgen/pdf/formats.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

constexpr double z_mass = 91.1876;
constexpr double least_alpha_s = 1e-3;
constexpr double least_lambda = 1e-3, greatest_lambda = 1;

/// The coupling's own version of a key, if the set has one.
std::string own_or_general(const Metadata& metadata, const std::string& key) {
  return metadata.has("AlphaS_" + key) ? "AlphaS_" + key : key;
}

FlavourScheme scheme_of(const Metadata& metadata) {
  FlavourScheme scheme{.masses = {1.29, 4.19, 172.9}};  // LHAPDF's defaults
  const std::array<std::string, 3> quarks{"Charm", "Bottom", "Top"};
  for (std::size_t i = 0; i < quarks.size(); ++i) {
    const auto scale = [&](const std::string& kind, double if_absent) {
      return metadata.number(own_or_general(metadata, kind + quarks[i]), least_q_knot,
                             greatest_q_knot, if_absent);
    };
    scheme.masses[i] = scale("M", scheme.masses[i]);
    scheme.thresholds[i] = scale("Threshold", scheme.masses[i]);
  }
  scheme.most = metadata.number(own_or_general(metadata, "NumFlavors"), 3, 6, 5);
  if (metadata.word(own_or_general(metadata, "FlavorScheme"), "") == "fixed") {
    scheme.fewest = scheme.most;
  }
  return scheme;
}

/// LHAPDF takes this key for the number of loops, although OrderQCD is one less.
int loops_of(const Metadata& metadata) { return metadata.number("AlphaS_OrderQCD", 0, 5, 5); }

std::vector<double> knots_of(const Metadata& metadata) {
  auto q = metadata.list("AlphaS_Qs");
  const std::string fault = fault_of_knots(q, least_q_knot, greatest_q_knot);
  if (!fault.empty()) metadata.fail("AlphaS_Qs", fault);
  return q;
}

std::unique_ptr<Coupling> interpolated(const Metadata& metadata) {
  const auto q = knots_of(metadata), values = metadata.list("AlphaS_Vals");
  if (values.size() != q.size() || std::ranges::min(values) < least_alpha_s) {
    metadata.fail("AlphaS_Vals", "must have one positive value for each of AlphaS_Qs");
  }
  return tabulated_coupling(q, values);
}

std::unique_ptr<Coupling> solved(const Metadata& metadata) {
  const bool at_z = !metadata.has("AlphaS_Reference");
  const std::string value_key = at_z ? "AlphaS_MZ" : "AlphaS_Reference";
  const Running running{at_z ? metadata.number("MZ", 1, 1e6, z_mass)
                             : metadata.number("AlphaS_MassReference", 0.5, 1e6),
                        metadata.number(value_key, least_alpha_s, 1), loops_of(metadata),
                        scheme_of(metadata)};
  auto coupling = solved_coupling(
      running, metadata.has("AlphaS_Qs") ? knots_of(metadata) : std::vector<double>{});
  if (!coupling) metadata.fail(value_key, "gives a coupling that diverges");
  return coupling;
}

std::unique_ptr<Coupling> analytic(const Metadata& metadata) {
  const int loops = loops_of(metadata);
  if (loops == 0) {
    const double constant = metadata.number("AlphaS_MZ", least_alpha_s, 1, 0.118);
    return tabulated_coupling({1, z_mass}, {constant, constant});
  }
  // The running has the numbers of flavours from the least to the greatest that has a Lambda.
  const FlavourScheme scheme = scheme_of(metadata);
  const auto key = [](int flavours) { return "AlphaS_Lambda" + std::to_string(flavours); };
  std::vector<FlavourRange> ranges;
  for (int flavours = scheme.fewest; flavours <= std::min(scheme.most, 5); ++flavours) {
    const double start = flavours > 3 ? scheme.thresholds.at(flavours - 4) : 0;
    if (metadata.has(key(flavours))) {
      ranges.push_back(
          {flavours, start, metadata.number(key(flavours), least_lambda, greatest_lambda)});
    } else if (!ranges.empty() && flavours < scheme.most && metadata.has(key(flavours + 1))) {
      ranges.push_back({flavours, start, ranges.back().lambda});
    }
  }
  if (ranges.empty()) metadata.fail(key(std::min(scheme.most, 5)), "is missing");
  return lambda_coupling(ranges, std::min(loops, 4));
}

/// Our own type, in the tables that the build makes of Pythia's inner sets.
std::unique_ptr<Coupling> as_in_pythia6(const Metadata& metadata) {
  constexpr double charm_mass = 1.5, bottom_mass = 4.8;
  return matched_coupling(metadata.number("AlphaS_Lambda4", least_lambda, 0.5), 4, charm_mass,
                          bottom_mass, metadata.number("AlphaS_OrderQCD", 1, 2));
}

}  // namespace

std::unique_ptr<Coupling> coupling_of(const Metadata& metadata) {
  const std::string type = metadata.word("AlphaS_Type", "analytic");
  if (type == "ipol") return interpolated(metadata);
  if (type == "ode") return solved(metadata);
  if (type == "analytic") return analytic(metadata);
  if (type == "pythia6") return as_in_pythia6(metadata);
  metadata.fail("AlphaS_Type", "must be ipol, ode or analytic");
}

std::string assume_coupling(const std::string& name, Metadata& metadata) {
  const std::string lower = lower_case(name);
  const auto contains = [](const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
  };
  int loops = 3;
  if (contains(lower, "nlo")) {
    loops = contains(lower, "nnlo") ? 3 : 2;
  } else if (contains(lower, "_lo") || contains(name, "LO") || lower.ends_with("lo")) {
    loops = 1;
  }

  std::string value = loops == 1 ? "0.130" : "0.118";
  for (const std::string_view mark : {"as_01", "as01", "as1"}) {
    if (!contains(lower, mark)) continue;
    const std::size_t start = lower.find(mark) + mark.size();
    const auto digits = lower.substr(start, lower.find_first_not_of("0123456789", start) - start);
    if (digits.size() == 2 || digits.size() == 3) value = "0.1" + digits;
  }

  metadata.set("AlphaS_Type", "ode");
  metadata.set("AlphaS_MZ", value);
  metadata.set("AlphaS_OrderQCD", std::to_string(loops));
  metadata.set("MCharm", "1.51");
  metadata.set("MBottom", "4.92");
  return "The PDF " + name + " has no .info file. Going by its name, alpha_s(MZ) = " + value +
         " with " + std::to_string(loops) +
         "-loop running is assumed; put the set's .info beside the grid to use its own coupling.";
}

}  // namespace bcgen

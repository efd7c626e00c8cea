#include "bcgen/card/gauss_cuts.hpp"

#include <fmt/format.h>

#include <map>
#include <string>

#include "bcgen/card/decay_keys.hpp"
#include "bcgen/card/lhcb_acceptance.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

struct GaussCut {
  std::string tool;
  std::size_t line = 0;
  std::map<std::string, std::string> options;  ///< of the `# CutsOptions:` comment

  /// Takes this option out, and gives its number. A momentum is in MeV unless it has a unit.
  double take(const std::string& option, double otherwise) {
    const auto given = options.find(option);
    if (given == options.end()) return otherwise;
    const std::vector<std::string_view> factors = split(given->second, "*");
    const std::optional<double> number = parse_number(factors.front());
    const std::string_view unit = factors.size() == 1 ? "MeV" : factors.back();
    if (!number || factors.size() > 2 || (unit != "MeV" && unit != "GeV")) return otherwise;
    const double value = unit == "GeV" ? 1000 * *number : *number;
    options.erase(given);
    return value;
  }
};

GaussCut gauss_cut_in(std::string_view text) {
  GaussCut cut;
  std::size_t number = 0;
  for (const std::string_view line : split(text, "\n")) {
    ++number;
    if (!trimmed(line).starts_with('#')) continue;
    const std::string_view comment = trimmed(line).substr(1);
    const std::size_t colon = comment.find(':');
    if (colon == comment.npos) continue;
    const std::string_view field = trimmed(comment.substr(0, colon));
    const std::vector<std::string_view> words = words_of(comment.substr(colon + 1));
    if (field == "Cuts" && !words.empty() && words.front() != "None") {
      cut.tool = words.front();
      cut.line = number;
    }
    for (std::size_t i = 0; field == "CutsOptions" && i + 1 < words.size(); i += 2) {
      cut.options.emplace(words[i], words[i + 1]);
    }
  }
  return cut;
}

std::string table_for_count(std::string_view particles, double count, double pt_in_mev) {
  if (count < 1) return "";
  const Range eta = lhcb_eta_range(true);
  return fmt::format(
      "\n  [[decay.cuts]]\n  particles = [{}]\n  at_least = {}\n  pt_min = {}\n"
      "  eta_min = {:.3f}\n  eta_max = {:.3f}",
      particles, count, pt_in_mev / 1000, eta.low, eta.high);
}

/// Gauss's BcChargedNumInLHCb.
std::string tables_for_counts(GaussCut& cut) {
  return table_for_count(R"("e+")", cut.take("ENumInLHCb", 0), 0) +
         table_for_count(R"("mu+")", cut.take("MuNumInLHCb", 0), cut.take("MuPt", 0)) +
         table_for_count(R"("pi+", "K+", "p+")", cut.take("HadNumInLHCb", 0), cut.take("HadPt", 0));
}

}  // namespace

void tell_of_gauss_cuts(const Setup& setup, bool has_tables, Progress& progress) {
  GaussCut cut = gauss_cut_in(setup.decay.text.value_or(""));
  if (cut.tool.empty()) return;
  const bool wants_acceptance = cut.tool.find("DaughtersInLHCb") != std::string::npos;
  const bool is_acceptance = cut.tool == "DaughtersInLHCb" || cut.tool == "BcDaughtersInLHCb" ||
                             cut.tool == "XiccDaughtersInLHCb";
  const bool has_acceptance = setup.decay.acceptance == DetectorAcceptance::lhcb;
  if ((has_acceptance || !wants_acceptance) && (has_tables || is_acceptance)) return;

  std::string lines = wants_acceptance ? "\n  [decay]\n  acceptance = \"lhcb\"" : "", rest;
  if (cut.tool == "XiccDaughtersInLHCbAndWithMinPT") {
    constexpr double usual_pt_in_mev = 5000;
    const DecayFile& file = *setup.decay_file;
    lines += fmt::format("\n  [[decay.cuts]]\n  particles = [\"{}\"]\n  pt_min = {}",
                         name_of_code(std::abs(file.particles[file.starts.front()].data.code)),
                         cut.take("MinXiccPT", usual_pt_in_mev) / 1000);
  } else if (cut.tool == "BcChargedNumInLHCb") {
    lines += tables_for_counts(cut);
    rest = "\nGauss asks the hadrons' pT of pions only, and counts no product of a K_S or Lambda.";
  } else if (!is_acceptance) {
    rest = "\nbcgen does not know all that this tool asks for. Write that as [[decay.cuts]].";
  }
  for (const auto& [option, value] : cut.options) {
    rest += fmt::format("\nIts option {} needs a cut of your own.", excerpt(option));
  }
  progress.notice(fmt::format("{}:{}: the comment '# Cuts:' names {}, which is not applied.{}{}{}",
                              setup.decay.file.value_or(std::string(decay_text_key)), cut.line,
                              excerpt(cut.tool),
                              lines.empty() ? "" : " For that cut, add to the card:", lines, rest));
}

}  // namespace bcgen::card

#include "bcgen/lhe/cms_style.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace bcgen {
namespace {

// NanoAOD's defaults: the LHAPDF numbers of preferredPDFs, and maxPdfWeights.
constexpr std::array nanoaod_sets{306000, 304400, 325300, 316200, 325500, 320900, 260000,
                                  262000, 292000, 292200, 91400,  90400,  90900};
constexpr long nanoaod_most_members = 150;

}  // namespace

std::vector<std::string> weight_ids(const std::vector<Variation>& variations, LheStyle style) {
  std::vector<std::string> ids;
  ids.reserve(variations.size());
  int next_scale = 1001;
  int next_member = 1010;
  for (const Variation& variation : variations) {
    int& next = variation.kind == Variation::Kind::scale ? next_scale : next_member;
    ids.push_back(style == LheStyle::cms ? std::to_string(next++) : variation.name);
  }
  return ids;
}

void warn_of_nanoaod(const Generator& generator, LheStyle style, Progress& progress) {
  const auto count = [&](Variation::Kind kind) {
    return std::ranges::count(generator.variations(), kind, &Variation::kind);
  };
  const long first = count(Variation::Kind::pdf), second = count(Variation::Kind::second_pdf);
  if (style != LheStyle::cms) return;
  if (count(Variation::Kind::tune) > 0) {
    const std::vector<std::string> ids = weight_ids(generator.variations(), style);
    progress.warn(fmt::format(
        "NanoAOD will drop the tune's weights, unless genWeightsTable.namedWeightIDs has "
        "\"{}\" and \"{}\", and namedWeightLabels a name for each.",
        ids[ids.size() - 2], ids.back()));
  }
  if (first + second == 0) return;
  if (first > 0 && second > 0) {
    progress.warn(
        "NanoAOD keeps the weights of only one PDF set, and these events have two. "
        "List only the one that you want in genWeightsTable.preferredPDFs.");
  }
  const long members = first > 0 ? first : second;
  const PdfInfo& pdf = (first > 0 ? generator.pdf() : generator.second_pdf())->info();
  if (pdf.lhapdf_id == 0) {
    progress.warn(fmt::format(
        "NanoAOD will drop the PDF weights, because it knows a set by its LHAPDF number "
        "and {} has none. Give SetIndex in the set's .info file.",
        pdf.name));
  } else if (std::ranges::count(nanoaod_sets, pdf.lhapdf_id) == 0) {
    progress.warn(fmt::format(
        "NanoAOD will drop the PDF weights, because {} (LHAPDF number {}) is not among "
        "its "
        "preferredPDFs. Add it to genWeightsTable.preferredPDFs there, or use a set from that "
        "list, such as NNPDF31_nnlo_as_0118_mc_hessian_pdfas.",
        pdf.name, pdf.lhapdf_id));
  }
  if (members > nanoaod_most_members) {
    progress.warn(
        fmt::format("NanoAOD keeps at most {} PDF weights, and {} has {}. Raise "
                    "genWeightsTable.maxPdfWeights there.",
                    nanoaod_most_members, pdf.name, members));
  }
}

void advise_on_cms(const Generator& generator, LheStyle style, Progress& progress) {
  warn_of_nanoaod(generator, style, progress);
  if (style == LheStyle::cms) return;
  const Scale& scale = generator.setup().scale;
  if (!generator.variations().empty()) {
    progress.warn(
        "CMSSW cannot read events with extra weights in the standard style. If this "
        "gridpack is for CMS, make it again with output.style = \"cms\".");
  } else if (scale.renormalization_factor != scale.factorization_factor) {
    progress.warn(
        "CMSSW logs two errors for each event that has two different scales in the "
        "standard style. If this gridpack is for CMS, make it again with output.style = \"cms\".");
  }
}

}  // namespace bcgen

#include "bcgen/generator/beam_pdfs.hpp"

#include <fmt/core.h>

#include <cmath>

#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen {
namespace {

/// The cross section goes with the fourth power of the coupling, so a few per cent matter.
void notice_other_coupling(const BeamPdfs& pdfs, Progress& progress) {
  const double log_q2 = std::log(100.0);
  double first = 0, second = 0;
  pdfs.first->alpha_s({&log_q2, 1}, {&first, 1});
  pdfs.second->alpha_s({&log_q2, 1}, {&second, 1});
  if (std::abs(first / second - 1) < 0.02) return;
  progress.notice(fmt::format(
      "The coupling is that of pdf.set: at 10 GeV, {} has alpha_s = {:.3f} and {} has {:.3f}. A "
      "nuclear set is best used with the proton set that it was fitted with.",
      pdfs.first->info().name, first, pdfs.second->info().name, second));
}

std::string grid_in_words(const Pdf& pdf) {
  const Pdf::Coverage grid = pdf.coverage();
  return fmt::format("{} covers x from {:.2g} and Q from {:.3g} to {:.6g} GeV.", pdf.info().name,
                     std::exp(grid.log_x_min), std::exp(grid.log_q2_min / 2),
                     std::exp(grid.log_q2_max / 2));
}

}  // namespace

std::vector<int> flavours_of(const Process& process) {
  std::vector<int> flavours{gluon_code};
  if (process.initial == InitialState::gg) return flavours;
  for (const int quark : process.quarks) flavours.insert(flavours.end(), {quark, -quark});
  return flavours;
}

Setup with_plain_pdf_names(Setup setup) {
  if (needs_pdf(setup.beams, setup.scale)) setup.pdf = spelled_out(setup.pdf);
  if (setup.second_pdf) {
    setup.second_pdf = for_second_set([&] { return spelled_out(*setup.second_pdf); });
  }
  return setup;
}

BeamPdfs load_pdfs(const Setup& setup, Progress& progress) {
  if (!needs_pdf(setup.beams, setup.scale)) return {};
  const auto load = [&](const PdfChoice& choice) {
    auto pdf = load_pdf(choice.set, choice.member, flavours_of(setup.process));
    if (!pdf->info().notice.empty()) progress.notice(pdf->info().notice);
    return pdf;
  };
  BeamPdfs pdfs{load(setup.pdf)};
  if (!setup.second_pdf) return pdfs;
  pdfs.second = for_second_set([&] { return load(*setup.second_pdf); });
  if (!setup.scale.alpha_s) notice_other_coupling(pdfs, progress);
  return pdfs;
}

Physics physics_with_pdfs(const Setup& setup, const BeamPdfs& pdfs) {
  Physics physics = setup.physics;
  const auto add = [&](const std::string& prefix, const Pdf& pdf, const PdfChoice& choice) {
    physics[prefix + "member"] = std::to_string(choice.member);
    physics[prefix + "set"] = fmt::format("checksum {:016x}", pdf.checksum());
  };
  if (pdfs.first) add("pdf.", *pdfs.first, setup.pdf);
  if (setup.second_pdf) add("pdf.second_", *pdfs.second, *setup.second_pdf);
  return physics;
}

void warn_of_pdf_limits(const CrossSections& result, const BeamPdfs& pdfs, Progress& progress) {
  constexpr double much = 0.03;
  if (result.outside_pdf_grid > much) {
    progress.warn(fmt::format(
        "{:.3g}% of the cross section comes from outside the PDF's grid, and so rests on "
        "an extrapolation. {}{} Check the energy, the rapidity cuts and the scale, or choose a set "
        "with a wider grid.",
        100 * result.outside_pdf_grid, grid_in_words(*pdfs.first),
        pdfs.second ? " " + grid_in_words(*pdfs.second) : ""));
  }
  if (result.negative_pdf > much) {
    progress.warn(
        fmt::format("the PDF is negative, and counts as zero, in a region that is worth {:.3g}% of "
                    "the cross section. Check the scale, or choose a leading-order set.",
                    100 * result.negative_pdf));
  }
}

}  // namespace bcgen

#include "bcgen/generator/beam_pdfs.hpp"

#include <fmt/core.h>

#include <algorithm>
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
  Process of_both_charges = process;
  of_both_charges.charge = Charge::both;
  for (const std::size_t channel : process.channels()) {
    for (const PartonPair& pair :
         process.hard->channels[channel].luminosity(BeamType::pp, of_both_charges, false)) {
      for (const int flavour : pair.in_proton) {
        if (std::ranges::count(flavours, flavour) == 0) flavours.push_back(flavour);
      }
    }
  }
  return flavours;
}

void load_pdfs(HardSetup& setup, Progress& progress) {
  if (!setup.needs_pdf() || setup.pdfs.first) return;
  const auto load = [&](PdfChoice& choice, const std::string& prefix) {
    choice = spelled_out(choice);
    auto pdf = load_pdf(choice.set, choice.member, flavours_of(setup.process));
    if (!pdf->info().notice.empty()) progress.notice(pdf->info().notice);
    setup.physics[prefix + "member"] = std::to_string(choice.member);
    setup.physics[prefix + "set"] = fmt::format("checksum {:016x}", pdf->checksum());
    return pdf;
  };
  setup.pdfs.first = load(setup.pdf, "pdf.");
  if (!setup.second_pdf) return;
  setup.pdfs.second = for_second_set([&] { return load(*setup.second_pdf, "pdf.second_"); });
  if (!setup.scale.alpha_s) notice_other_coupling(setup.pdfs, progress);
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

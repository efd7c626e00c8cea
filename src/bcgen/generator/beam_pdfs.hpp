#pragma once

#include "bcgen/generator/hard_setup.hpp"
#include "bcgen/generator/results.hpp"
#include "bcgen/pdf/pdf.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

/// The partons that a process takes from a PDF.
std::vector<int> flavours_of(const Process& process);

/// Reads the PDFs, gives them their plain names, and adds their checksums to the physics. A card is
/// checked without them, so this comes before a Generator is made.
void load_pdfs(HardSetup& setup, Progress& progress);

/// Warns if much of the cross section lies outside the PDFs' grids, or where they are negative.
void warn_of_pdf_limits(const CrossSections& result, const BeamPdfs& pdfs, Progress& progress);

}  // namespace bcgen

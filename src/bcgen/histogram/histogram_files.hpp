#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bcgen/histogram/card_histograms.hpp"

namespace bcgen {

struct ResultFile {
  std::filesystem::path path;  ///< relative to the output folder; it may name folders to be made
  std::string content;
};

/// histograms/NAME.dat and histograms/STATE/NAME.dat in BCVEGPY's format, histograms.csv with
/// errors and bands, and histograms.yoda. None if the card asks for no histogram.
std::vector<ResultFile> histogram_files(const CardHistograms& histograms);

}  // namespace bcgen

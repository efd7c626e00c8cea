#pragma once

#include <vector>

#include "bcgen/event/histogram_set.hpp"
#include "bcgen/event/variation.hpp"
#include "bcgen/generator/results.hpp"
#include "bcgen/generator/settings.hpp"
#include "bcgen/pdf/pdf.hpp"

namespace bcgen {

struct FinishedRun {
  const Settings& settings;
  const CrossSections& cross_sections;
  const std::vector<Variation>& variations;
  const PdfInfo* pdf;  ///< null if the run had none
  const UnweightingTally& tally;
  const HistogramSet& histograms;  ///< the filled `run_histograms`
};

}  // namespace bcgen

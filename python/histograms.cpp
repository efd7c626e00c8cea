#include "histograms.hpp"

#include <nanobind/stl/string.h>

#include <optional>
#include <vector>

#include "arrays.hpp"
#include "bcgen/histogram/scale_band.hpp"
#include "bcgen/histogram/uncertainty.hpp"

namespace bcgen::python {
namespace {

/// The bands of all bins as rows (low, high), or None if the run has no such band.
template <class BandOf>
nanobind::object band_array(const Histogram& histogram, BandOf band_of) {
  std::vector<double> ends;
  for (const HistogramBin& bin : histogram.bins) {
    const std::optional<Band> band = band_of(bin);
    if (!band) return nanobind::none();
    ends.insert(ends.end(), {band->low, band->high});
  }
  return nanobind::cast(to_array(ends, {histogram.bins.size(), 2}));
}

nanobind::dict histogram_fields(const Histogram& histogram, const Uncertainty& uncertainty) {
  std::vector<double> values;
  std::vector<double> errors;
  for (const HistogramBin& bin : histogram.bins) {
    values.push_back(bin.weight);
    errors.push_back(bin.error());
  }
  nanobind::dict fields;
  fields["edges"] = to_array(histogram.edges, {histogram.edges.size()});
  fields["values"] = to_array(values, {values.size()});
  fields["errors"] = to_array(errors, {errors.size()});
  fields["scale_band"] = band_array(
      histogram, [&](const HistogramBin& bin) { return uncertainty.scale_band(bin.variations); });
  fields["pdf_band"] = band_array(histogram, [&](const HistogramBin& bin) {
    return uncertainty.pdf_band(bin.weight, bin.variations);
  });
  return fields;
}

}  // namespace

nanobind::dict histogram_arrays(const HistogramSet& histograms, const Generator& generator) {
  const Uncertainty uncertainty = uncertainty_of(generator);
  nanobind::dict result;
  for (std::size_t index = 0; index < histograms.definitions().size(); ++index) {
    nanobind::list parts;
    const auto add = [&](std::optional<std::size_t> state) {
      const Histogram histogram = histograms.cross_sections(index, state).differential();
      parts.append(histogram_fields(histogram, uncertainty));
    };
    add(std::nullopt);
    for (std::size_t state = 0; state < generator.states().size(); ++state) add(state);
    result[histograms.definitions()[index].name.c_str()] = parts;
  }
  return result;
}

}  // namespace bcgen::python

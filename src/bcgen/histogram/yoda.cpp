#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <string_view>

#include "bcgen/histogram/histogram_files.hpp"
#include "bcgen/histogram/histogram_quantity.hpp"
#include "bcgen/histogram/number_text.hpp"

namespace bcgen {
namespace {

/// Only the weight is summed under a variation; the other sums are scaled along with it.
HistogramBin varied(const HistogramBin& bin, std::optional<std::size_t> variation) {
  HistogramBin result{bin.entries, bin.weight, bin.weight_squared, bin.weight_x,
                      bin.weight_x_squared};
  if (variation && bin.weight != 0) result *= bin.variations[*variation] / bin.weight;
  return result;
}

void write_sums(std::string& text, const HistogramBin& bin) {
  append_field(text, '\t', bin.weight, 10);
  for (const double sum : {bin.weight_squared, bin.weight_x, bin.weight_x_squared}) {
    append_field(text, '\t', sum, 7);
  }
  append_field(text, '\t', bin.entries, 15);
}

/// Version 2 of the format, which both YODA 1 and YODA 2 read.
void write_histogram(std::string& text, std::string_view path, std::string_view annotations,
                     const Histogram& histogram, std::optional<std::size_t> variation = {}) {
  const HistogramBin underflow = varied(histogram.underflow, variation);
  const HistogramBin overflow = varied(histogram.overflow, variation);
  HistogramBin total = underflow;
  for (const HistogramBin& bin : histogram.bins) total += varied(bin, variation);
  total += overflow;

  fmt::format_to(std::back_inserter(text),
                 "BEGIN YODA_HISTO1D_V2 {0}\nPath: {0}\n{1}Type: Histo1D\n---\n", path,
                 annotations);
  write_sums(text += "# ID\t ID\t sumw\t sumw2\t sumwx\t sumwx2\t numEntries\nTotal\tTotal", total);
  write_sums(text += "\nUnderflow\tUnderflow", underflow);
  write_sums(text += "\nOverflow\tOverflow", overflow);
  text += "\n# xlow\t xhigh\t sumw\t sumw2\t sumwx\t sumwx2\t numEntries";
  for (std::size_t i = 0; i < histogram.bins.size(); ++i) {
    append_field(text, '\n', histogram.edges[i]);
    append_field(text, '\t', histogram.edges[i + 1]);
    write_sums(text, varied(histogram.bins[i], variation));
  }
  text += "\nEND YODA_HISTO1D_V2\n\n";
}

/// yodamerge adds histograms without a ScaledBy, as counts must be. With ScaledBy = 1 / N it gives
/// sum(N sigma) / sum(N), the cross section of all the events together.
std::string annotations_of_units(const CardHistograms& histograms) {
  if (histograms.in_events()) return "WeightUnit: events\n";
  return fmt::format("WeightUnit: pb\nScaledBy: {:.16e}\n",
                     1 / std::max(histograms.set.weight_sums().events(), 1.0));
}

}  // namespace

std::string to_yoda(const CardHistograms& histograms) {
  const std::vector<std::string>& states = histograms.plan.states;
  const std::vector<Variation>& variations = histograms.uncertainty.variations();

  // With a hundred PDF members the text is large: let it not be copied as it grows.
  std::size_t lines = 0;
  for (const HistogramDefinition& definition : histograms.set.definitions()) {
    lines += (definition.edges.size() + 8) * (1 + states.size() + variations.size());
  }
  std::string text;
  text.reserve(100 * lines);

  const std::string units = annotations_of_units(histograms);
  for (std::size_t index = 0; index < histograms.size(); ++index) {
    const HistogramDefinition& definition = histograms.set.definitions()[index];
    const HistogramQuantity& quantity = *find_histogram_quantity(definition.quantity);
    const std::string annotations =
        fmt::format("Title: {}\nQuantity: {}\n{}",
                    description_of(definition, histograms.plan.hadron), quantity.name, units);

    const std::string path = "/BCGEN/" + definition.name;
    const Histogram total = histograms.get(index);
    write_histogram(text, path, annotations, total);
    for (std::size_t i = 0; i < variations.size(); ++i) {
      write_histogram(text, fmt::format("{}[{}]", path, variations[i].name), annotations, total, i);
    }
    for (std::size_t state = 0; state < states.size(); ++state) {
      write_histogram(text, fmt::format("/BCGEN/{}/{}", states[state], definition.name),
                      annotations, histograms.get(index, state));
    }
  }
  return text;
}

}  // namespace bcgen

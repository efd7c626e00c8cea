#include "bcgen/histogram/histogram_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>

#include "bcgen/histogram/histogram_quantity.hpp"

namespace bcgen {
namespace {

constexpr double nb_per_pb = 1e-3;

/// Appends `separator` and `value`, to `digits` significant digits or else exactly. The histogram
/// files hold up to millions of numbers, and this is faster than a format string.
void append_field(std::string& text, char separator, double value, int digits = 0) {
  std::array<char, 32> field{separator};
  char* const first = field.data() + 1;
  char* const last = field.data() + field.size();
  const auto end = digits == 0 || value == 0
                       ? std::to_chars(first, last, value, std::chars_format::general)
                       : std::to_chars(first, last, value, std::chars_format::general, digits);
  text.append(field.data(), end.ptr);
}

/// Bin centre and value, as Fortran's 1P,2E12.4 writes them.
std::string two_columns(const Histogram& histogram, double factor) {
  std::string text;
  for (std::size_t i = 0; i < histogram.bins.size(); ++i) {
    fmt::format_to(std::back_inserter(text), "{:12.4E}{:12.4E}\n", histogram.centre(i),
                   factor * histogram.bins[i].weight);
  }
  return text;
}

class CsvTable {
 public:
  explicit CsvTable(const Uncertainty& uncertainty) : uncertainty_(uncertainty) {
    if (uncertainty.has_scale_band()) text_ += ",scale_low,scale_high";
    if (uncertainty.has_pdf_band()) text_ += ",pdf_low,pdf_high";
    text_ += '\n';
  }

  void add(std::string_view label, Range edges, const HistogramBin& bin, std::string_view unit) {
    text_ += label;
    append_field(text_, ',', edges.low);
    append_field(text_, ',', edges.high);
    text_.append(",").append(unit);
    append_field(text_, ',', bin.entries, 15);
    append_field(text_, ',', bin.weight, 10);
    append_field(text_, ',', bin.error(), 6);
    for (const std::optional<Band>& band : {uncertainty_.scale_band(bin.variations),
                                            uncertainty_.pdf_band(bin.weight, bin.variations)}) {
      if (!band) continue;
      append_field(text_, ',', band->low, 7);
      append_field(text_, ',', band->high, 7);
    }
    text_ += '\n';
  }

  std::string text() && { return std::move(text_); }

 private:
  const Uncertainty& uncertainty_;
  std::string text_ = "histogram,state,low,high,unit,entries,value,error";
};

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

/// The text of a YODA file with /BCGEN/NAME for the total, /BCGEN/NAME[VARIATION] for the total
/// under each variation, as Rivet names them, and /BCGEN/STATE/NAME.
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

}  // namespace

std::vector<ResultFile> histogram_files(const CardHistograms& histograms) {
  std::vector<ResultFile> files;
  if (histograms.size() == 0) return files;
  const bool in_events = histograms.in_events();
  const std::string unit = in_events ? "events" : "pb";

  CsvTable table(histograms.uncertainty);
  for (std::size_t index = 0; index < histograms.size(); ++index) {
    const HistogramDefinition& definition = histograms.set.definitions()[index];
    const std::string_view x_unit = find_histogram_quantity(definition.quantity)->unit;
    const std::string bin_unit = in_events || x_unit.empty() ? unit : fmt::format("pb/{}", x_unit);

    for (const std::optional<std::size_t>& state : histograms.selections()) {
      Histogram histogram = histograms.get(index, state);
      if (!in_events) histogram = histogram.differential();
      const std::string name = state ? histograms.plan.states[*state] : "total";
      files.push_back({fmt::format("histograms/{}{}.dat", state ? name + "/" : "", definition.name),
                       two_columns(histogram, in_events ? 1 : nb_per_pb)});

      const std::string label = fmt::format("{},{}", definition.name, name);
      const std::vector<double>& edges = histogram.edges;
      table.add(label, {-unlimited, edges.front()}, histogram.underflow, unit);
      for (std::size_t i = 0; i < histogram.bins.size(); ++i) {
        table.add(label, {edges[i], edges[i + 1]}, histogram.bins[i], bin_unit);
      }
      table.add(label, {edges.back(), unlimited}, histogram.overflow, unit);
    }
  }
  files.push_back({"histograms.csv", std::move(table).text()});
  files.push_back({"histograms.yoda", to_yoda(histograms)});
  return files;
}

}  // namespace bcgen

#include "bcgen/histogram/histogram_files.hpp"

#include <fmt/format.h>

#include <iterator>
#include <string_view>
#include <utility>

#include "bcgen/histogram/histogram_quantity.hpp"
#include "bcgen/histogram/number_text.hpp"

namespace bcgen {
namespace {

constexpr double nb_per_pb = 1e-3;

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

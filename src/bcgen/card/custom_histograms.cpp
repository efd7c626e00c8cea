#include "bcgen/card/custom_histograms.hpp"

#include <fmt/format.h>

#include <functional>
#include <set>

#include "bcgen/card/given_keys.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

constexpr std::size_t most_histograms = 200;

std::string histogram_key(const char* name) { return std::string(histogram_list) + "." + name; }

std::vector<double> edges_of(const HistogramDraft& draft, const Entry& table,
                             const GivenKeys& given) {
  if (draft.edges ? draft.bins || draft.range : !draft.bins || !draft.range) {
    refuse(table.label,
           "give either bins and range, as in bins = 50 and range = [0, 100], or "
           "edges, as in edges = [0, 10, 50].");
  }
  const std::string label = given.label(histogram_key(draft.edges ? "edges" : "range"));
  if (draft.range && draft.range->size() != 2) refuse(label, "must be two numbers, [low, high].");
  std::vector<double> edges =
      draft.edges ? *draft.edges
                  : equal_edges(draft.bins.value(), draft.range.value()[0], draft.range.value()[1]);
  if (edges.size() < 2 || edges.size() > most_histogram_bins + 1) {
    refuse(label, fmt::format("must be 2 to {} numbers.", most_histogram_bins + 1));
  }
  if (std::adjacent_find(edges.begin(), edges.end(), std::greater_equal{}) != edges.end()) {
    refuse(label, "a bin would be empty. Make each number greater than the one before.");
  }
  return edges;
}

HistogramDefinition read_histogram(const Entry& table, std::set<std::string>& taken_names) {
  if (table.kind != Entry::Kind::table) {
    refuse(table.label, "must be a list of tables. Head each with [[histograms.custom]].");
  }
  HistogramDraft draft;
  const Keys keys = keys_of(draft);
  const GivenKeys given(table.label, table.items);
  given.refuse_unknown(names_of(keys, histogram_key("")));
  given.read(keys, histogram_key(""));

  HistogramDefinition& definition = draft.definition;
  if (definition.name.empty() || definition.quantity.empty()) {
    refuse(table.label, R"(needs a name and a quantity, as in name = "high_pt", quantity = "pt".)");
  }
  const std::string name_label = given.label(histogram_key("name"));
  if (const auto fault = histogram_name_fault(definition.name)) refuse(name_label, *fault + ".");
  // Some file systems ignore letter case.
  if (!taken_names.insert(lower_case(definition.name)).second) {
    refuse(name_label, "a standard histogram or an earlier one is called " +
                           excerpt(definition.name) + ". Choose another name.");
  }
  if (definition.products.names.empty() &&
      (!definition.products.parent_names.empty() || definition.pick != ProductPick::hardest)) {
    refuse(table.label, R"(from and take need particles, as in particles = ["mu+", "mu-"].)");
  }
  definition.edges = edges_of(draft, table, given);
  check_cuts(definition.cuts, histogram_key("cuts."), given);
  check_range(definition.abs_rapidity, histogram_key("cuts.abs_y"), given);
  return definition;
}

}  // namespace

std::vector<HistogramDefinition> read_histograms(const Entry& list,
                                                 const std::vector<HistogramDefinition>& standard) {
  const Entries tables = items_of(list, false);
  if (tables.size() > most_histograms) {
    refuse(list.label,
           fmt::format("has {} histograms. Keep at most {}.", tables.size(), most_histograms));
  }
  std::set<std::string> taken_names;
  for (const HistogramDefinition& histogram : standard) taken_names.insert(histogram.name);
  std::vector<HistogramDefinition> histograms;
  for (const Entry& table : tables) histograms.push_back(read_histogram(table, taken_names));
  return histograms;
}

HistogramDraft draft_of(const HistogramDefinition& definition) {
  const std::vector<double>& edges = definition.edges;
  if (edges.size() < 2 || edges != equal_edges(edges.size() - 1, edges.front(), edges.back())) {
    return {.definition = definition, .edges = edges};
  }
  return {.definition = definition,
          .bins = edges.size() - 1,
          .range = std::vector{edges.front(), edges.back()}};
}

}  // namespace bcgen::card

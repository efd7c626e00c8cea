#include "bcgen/card/decay_cuts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "bcgen/card/consistency.hpp"
#include "bcgen/card/cut_charges.hpp"
#include "bcgen/card/cut_counts.hpp"
#include "bcgen/card/decay_keys.hpp"
#include "bcgen/card/lhcb_acceptance.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

constexpr std::size_t most_decay_cuts = 100;

ProductCut read_decay_cut(const Entry& table) {
  if (table.kind != Entry::Kind::table) {
    refuse(table.label, "must be a list of tables. Head each with [[decay.cuts]].");
  }
  ProductCut cut;
  const Keys keys = keys_of(cut);
  const std::string prefix = std::string(decay_cut_list) + ".";
  const GivenKeys given(table.label, table.items);
  given.refuse_unknown(names_of(keys, prefix));
  given.read(keys, prefix);

  if (cut.selection.names.empty()) {
    refuse(table.label, R"(needs the particles to cut on, as in particles = ["mu+", "mu-"].)");
  }
  for (const auto& [name, range] : cut.ranges()) {
    check_range(range, prefix + std::string(name), given);
  }
  if (cut.at_least && cut.pick != ProductPick::each) {
    refuse(given.label(prefix + "at_least"),
           "counts single particles, and so does not go with take. Remove one of the two. To sum "
           "only some of the particles, name their parent with from.");
  }
  if (cut.limits_flight() && cut.pick == ProductPick::sum) {
    refuse(table.label,
           "a sum has no flight. Put flight_min or flight_max in a cut of its own, on the particle "
           "that flies.");
  }
  return cut;
}

/// The first words are those of release 0.2.0, whose files must still merge with new ones.
std::string record_of_cut(const ProductCut& cut) {
  std::string text =
      fmt::format("[{}] from [{}] with pt_min {}, p_min {}, eta {} to {}",
                  fmt::join(cut.selection.codes, " "), fmt::join(cut.selection.parents, " "),
                  cut.pt.low, cut.momentum.low, cut.eta.low + 0.0, cut.eta.high + 0.0);
  ProductCut recorded{.pt = {cut.pt.low}, .momentum = {cut.momentum.low}, .eta = cut.eta};
  ProductCut whole = cut;
  whole.selection = {};
  whole.is_pick_given = cut.pick != ProductPick::each;
  const Keys keys = keys_of(whole), recorded_keys = keys_of(recorded);
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const std::optional<std::string> value = keys[i].write();
    if (value && value != recorded_keys[i].write()) text += ", " + keys[i].name + " " + *value;
  }
  std::erase(text, '"');
  if (!cut.decaying.empty()) text += fmt::format(", decaying [{}]", fmt::join(cut.decaying, " "));
  if (const std::vector<int>& others = cut.selection.other_parents; !others.empty()) {
    text += fmt::format(", not from [{}]", fmt::join(others, " "));
  }
  if (cut.selection.takes_main_table) text += ", in the whole tree";
  return text;
}

}  // namespace

std::vector<ProductCut> read_decay_cuts(const GivenKeys& given) {
  const Entry* list = given.find(std::string(decay_cut_list));
  if (list == nullptr) return {};
  const Entries tables = items_of(*list, false);
  if (tables.size() > most_decay_cuts) {
    refuse(list->label, fmt::format("has too many cuts. Keep at most {}.", most_decay_cuts));
  }
  std::vector<ProductCut> cuts(tables.size());
  std::ranges::transform(tables, cuts.begin(), read_decay_cut);
  return cuts;
}

void check_decay_cuts(const Setup& setup, const ProductNames& names, bool showers,
                      std::vector<ProductCut>& cuts, const GivenKeys& given, Progress& progress) {
  if (!setup.decay.has_cuts()) return;
  const std::vector<std::string> labels = labels_in(decay_cut_list, given);
  const std::string acceptance = given.label("decay.acceptance");
  const std::string& label = labels.empty() ? acceptance : labels.front();
  if (makes_octets(setup.process)) {
    refuse(label,
           "a colour octet decays only in Pythia, so no cut can reach its products. Take "
           "the octets out of process.states.");
  }
  if (setup.decay.acceptance == DetectorAcceptance::lhcb) {
    check_lhcb_acceptance(setup.decay_file.get(), acceptance);
  }
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    names.look_up(cuts[i], labels[i]);
    check_counts(cuts[i], setup, labels[i]);
  }
  refuse_cuts_by_charge(cuts, labels, setup.decay_file.get());
  if (showers) return;
  progress.notice(label +
                  ": these cuts hold before any shower. A later shower moves events across them, "
                  "so leave a wide margin to the cuts of your analysis.");
}

std::string record_of_cuts(const std::vector<ProductCut>& cuts) {
  std::vector<std::string> records(cuts.size());
  std::ranges::transform(cuts, records.begin(), record_of_cut);
  std::ranges::sort(records);
  return joined(records, "; ");
}

}  // namespace bcgen::card

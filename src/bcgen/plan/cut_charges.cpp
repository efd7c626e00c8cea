#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bcgen/plan/checks.hpp"

namespace bcgen::card {
namespace {

/// A cut's names by their signed codes. Those of bcgen's states have no sign, and are left out.
std::map<int, std::string> signed_names(const ProductCut& cut, const DecayFile* file) {
  std::map<int, std::string> names;
  for (const std::string& name : cut.selection.names) {
    if (const ParticleData* const particle = find_particle(name)) names[particle->code] = name;
    if (file == nullptr) continue;
    const auto alias = std::ranges::find(file->particles, name, &FileParticle::name);
    if (alias != file->particles.end()) names[alias->data.code] = name;
  }
  return names;
}

/// Refuses the pair if `one` names a single charge of a particle, and the `other` the opposite.
void check_pair(const ProductCut& one, const ProductCut& other, const DecayFile* file,
                const std::string& label) {
  const bool are_on_all = one.is_on_every_particle() && other.is_on_every_particle();
  if (one.selection.parents != other.selection.parents ||
      (are_on_all && one.ranges() == other.ranges())) {
    return;
  }
  const std::map<int, std::string> ours = signed_names(one, file);
  const std::map<int, std::string> theirs = signed_names(other, file);
  for (const auto& [code, name] : ours) {
    if (ours.contains(-code) || !theirs.contains(-code)) continue;
    // Beside a cut on both charges, at_least or take says which of them is meant.
    if (theirs.contains(code) && !are_on_all) continue;
    refuse(label,
           fmt::format(
               "this cut and an earlier one treat {0} and {1} differently, but a name stands for "
               R"(its antiparticle too. Write particles = ["{0}", "{1}"] in both cuts. Both )"
               "particles must then pass both; for unequal thresholds, add at_least = 1 to the "
               "tighter cut. To tell particles apart by their parents, name those with from.",
               name, theirs.at(-code)));
  }
}

}  // namespace

void refuse_cuts_by_charge(std::span<const ProductCut> cuts, std::span<const std::string> labels,
                           const DecayFile* file) {
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    for (const ProductCut& earlier : cuts.first(i)) {
      check_pair(earlier, cuts[i], file, labels[i]);
      check_pair(cuts[i], earlier, file, labels[i]);
    }
  }
}

}  // namespace bcgen::card

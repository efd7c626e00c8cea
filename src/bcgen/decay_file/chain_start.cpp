#include <fmt/core.h>

#include <cmath>
#include <cstdlib>
#include <set>

#include "bcgen/decay_file/chain_steps.hpp"
#include "bcgen/error.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::decay_file {
namespace {

std::set<std::string> products_in(const Blocks& blocks, const Names& names,
                                  const DecayFileUse& use) {
  std::set<std::string> products;
  for (const auto& [name, block] : blocks) {
    if (is_excited_state(names.at(block.name).code, use)) continue;
    for (const WrittenChannel& channel : block.channels) {
      for (const Word& written : channel.products) {
        const auto product = block.conjugated ? names.find_conjugate(written) : written;
        if (product && product->text != name) products.insert(product->text);
      }
    }
  }
  return products;
}

std::string remedy_for_missing(const ParticleData& ground, const std::vector<const Block*>& tops,
                               const Names& names) {
  std::vector<std::string> others;
  for (const Block* top : tops) {
    if (names.at(top->name).code == -ground.code) {
      return fmt::format(
          "Mirror the block of {} with a CDecay line, or set process.charge = \"{}\".",
          excerpt(top->name.text), ground.code > 0 ? "-" : "+");
    }
    if (others.size() < 4) others.push_back(excerpt(top->name.text));
  }
  const std::string add = fmt::format("Add a block 'Decay {}'", ground.name);
  if (others.empty()) return add + ".";
  return fmt::format(
      "The file's chains start at {}. {}, or let the card make only that hadron, "
      "with process.states{}.",
      joined(others), add, baryon_number(ground.code) != 0 ? " and process.light_quarks" : "");
}

/// The hadron of bcgen's that is nearest to this mass, among those of this code's kind; or null.
const DecayFileUse::Hadron* hadron_played(int code, double mass, const DecayFileUse& use) {
  constexpr double greatest_difference = 0.3;  // GeV
  const ParticleData* const actor = find_particle(code);
  const DecayFileUse::Hadron* nearest = nullptr;
  const auto distance = [&](const DecayFileUse::Hadron* hadron) {
    return hadron == nullptr ? greatest_difference : std::abs(hadron->mass - mass);
  };
  for (const DecayFileUse::Hadron& hadron : use.hadrons) {
    const ParticleData* const role = find_particle(hadron.code);
    if (actor == nullptr || role == nullptr || role->charge != actor->charge ||
        baryon_number(role->code) != baryon_number(code)) {
      continue;
    }
    if (distance(&hadron) < distance(nearest)) nearest = &hadron;
  }
  return nearest;
}

}  // namespace

bool is_excited_state(int code, const DecayFileUse& use) {
  const DecayFileUse::Hadron* const hadron = use.find_hadron(code);
  return hadron != nullptr && hadron->lifetime == 0;
}

void refuse_excited_role(const Word& line, const ParticleData& ground, double mass,
                         const DecayFileUse& use) {
  const DecayFileUse::Hadron* const played = hadron_played(std::abs(ground.code), mass, use);
  const bool is_excited = played != nullptr && played->lifetime == 0;
  refuse(
      line,
      fmt::format(
          "this line changes the particle {0}, so that it plays another state of {1} "
          "GeV. bcgen makes excited states and their cascade by itself, with their "
          "spin. Write process.states = [\"{2}\"] and model.states.{2}.mass = {1} in "
          "the card, and keep in the file only the decay of the ground state, under its own name.",
          find_particle(std::abs(ground.code))->name, mass, is_excited ? played->name : "2_1S0"));
}

void refuse_stand_ins(const Blocks& blocks, const Names& names, const ParticleChanges& changes,
                      const DecayFileUse& use) {
  for (const auto& [name, block] : blocks) {
    const int code = std::abs(names.at(block.name).code);
    const auto change = changes.find(code);
    if (!name.ends_with("sig") || names.is_alias(name) || change == changes.end()) continue;
    const std::optional<ParticleChange::Comment>& comment = change->second.comment;
    if (!comment || use.find_hadron(code) != nullptr) continue;
    const DecayFileUse::Hadron* const played = hadron_played(code, comment->mass, use);
    refuse(
        comment->entry,
        fmt::format("this comment changes the particle {} for Gauss, so that it plays another "
                    "hadron of {} GeV. Delete it, and start the chain at that hadron's own name{}.",
                    names.at(block.name).name, comment->mass,
                    played == nullptr
                        ? ""
                        : fmt::format(R"(, with process.states = ["{}"] if that is the one)",
                                      played->name)));
  }
}

const Block& start_of(int code, const Blocks& blocks, const Names& names, const DecayFileUse& use,
                      const std::string& file, std::string_view other_remedy) {
  const std::set<std::string> products = products_in(blocks, names, use);
  std::vector<const Block*> tops, candidates;
  for (const auto& [name, block] : blocks) {
    const bool is_top = !products.contains(name);
    if (is_top) tops.push_back(&block);
    if (names.at(block.name).code == code && (is_top || !names.is_alias(name))) {
      candidates.push_back(&block);
    }
  }
  const ParticleData& ground = *find_particle(code);
  if (candidates.empty()) {
    throw InputError(fmt::format("{}: the run makes {}, and no block starts a chain from it. {}{}",
                                 file, ground.name, remedy_for_missing(ground, tops, names),
                                 other_remedy));
  }
  if (candidates.size() > 1) {
    const Word &first = candidates[0]->name, &second = candidates[1]->name;
    refuse(second, fmt::format("both {} here and {} on line {} start a chain from {}. Keep one "
                               "block, with all the channels that you want.",
                               excerpt(second.text), excerpt(first.text), first.line, ground.name));
  }
  const Block& start = *candidates.front();
  if (start.channels.empty() && start.fault.empty()) {
    refuse(start.name, "this block has no channel. Add one.");
  }
  return start;
}

}  // namespace bcgen::decay_file

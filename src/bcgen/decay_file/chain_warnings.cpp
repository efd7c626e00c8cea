#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>

#include "bcgen/decay_file/chain_steps.hpp"
#include "bcgen/decay_file/particle_changes.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::decay_file {
namespace {

/// What a decay to these products breaks; empty if nothing.
std::string broken_law(const ParticleData& parent, const std::vector<ParticleData>& products) {
  std::array<int, 4> lepton_numbers{};
  int twice_spins = 0;
  bool has_neutrino = false;
  const auto add = [&](const ParticleData& particle, int sign) {
    twice_spins += particle.twice_spin;
    const int code = std::abs(particle.code);
    if (code < 11 || code > 18) return;
    lepton_numbers.at((code - 11) / 2) += particle.code > 0 ? sign : -sign;
    has_neutrino = has_neutrino || particle.charge == 0;
  };
  add(parent, -1);
  for (const ParticleData& product : products) add(product, 1);

  const auto [electron, muon, tau, fourth] = lepton_numbers;
  if (electron + muon + tau + fourth != 0) {
    return twice_spins % 2 != 0
               ? "lepton number, and it turns an integer spin into a half-integer one or back"
               : "lepton number";
  }
  // Without a neutrino, a change of flavour is what a search for it wants.
  return has_neutrino && lepton_numbers != std::array<int, 4>{} ? "the lepton's flavour" : "";
}

void warn_of_leptons(DecayFile& chains) {
  std::set<std::string> places;  // a line serves both charges
  for (const FileParticle& parent : chains.particles) {
    for (const FileChannel& channel : parent.channels) {
      if (channel.products.empty()) continue;
      std::vector<ParticleData> products;
      products.reserve(channel.products.size());
      for (const std::size_t place : channel.products) {
        products.push_back(chains.particles[place].data);
      }
      // A new particle may carry lepton number, and so may a heavy boson that stands for one.
      const auto is_new = [](const ParticleData& one) {
        return find_particle(one.code) == nullptr || (one.code >= 25 && one.code < 100);
      };
      if (is_new(parent.data) || std::ranges::any_of(products, is_new)) continue;
      const std::string law = broken_law(parent.data, products);
      if (law.empty() || !places.insert(channel.place).second) continue;
      chains.notices.emplace_back(
          fmt::format(
              "{}: {} does not conserve {}. If that is not meant, add or correct a neutrino.",
              channel.place, chains.in_words(parent, channel), law),
          Notice::Kind::warning);
    }
  }
}

/// The block of the antiparticle of a product that has none, or null.
const Block* block_of_mirror(const FileParticle& product, const DecayFile& chains,
                             const Blocks& blocks, const Names& names) {
  const int code = product.data.code;
  if (names.antiparticle_of(product.data).code == code || blocks.contains(product.name)) {
    return nullptr;
  }
  if (const auto mirror = names.find_conjugate({product.name})) {
    const auto block = blocks.find(mirror->text);
    if (block != blocks.end() && !block->second.channels.empty()) return &block->second;
  }
  const auto decaying = [&](int wanted) {
    return std::ranges::find_if(chains.particles, [&](const FileParticle& other) {
      return other.data.code == wanted && !other.channels.empty();
    });
  };
  const auto none = chains.particles.end(), mirror = decaying(-code);
  return mirror != none && decaying(code) == none ? &blocks.at(mirror->name) : nullptr;
}

void warn_of_missing_conjugates(DecayFile& chains, const Blocks& blocks, const Names& names) {
  for (const FileParticle& product : chains.particles) {
    const Block* const mirror = block_of_mirror(product, chains, blocks, names);
    if (mirror == nullptr) continue;
    chains.notices.emplace_back(
        fmt::format("{0}: {1} has this block, but {2} has none and {3}. So the two "
                    "charges differ. Add the line 'CDecay {2}' to make them alike.",
                    mirror->name.place(), mirror->name.text, product.name,
                    product.decays_by_main_table ? "decays by the main table" : "stays undecayed"),
        Notice::Kind::warning);
  }
}

bool have_same_values(const Statement& first, const Statement& second) {
  const auto are_same = [](const Word& one, const Word& other) {
    return one.is(other.text) ||
           (parse_number(one.text) && parse_number(one.text) == parse_number(other.text));
  };
  return std::ranges::equal(std::span(first.words).subspan(1), std::span(second.words).subspan(1),
                            are_same);
}

void warn_of_one_sided_changes(DecayFile& chains, std::span<const Statement> statements,
                               const Names& names, const DecayFileUse& use) {
  std::map<std::pair<std::string, int>, const Statement*> last_changes;
  for (const Statement& statement : statements) {
    if (!changes_a_particle(statement)) continue;
    last_changes[{lower_case(statement.keyword.text), names.at(statement.words[0]).code}] =
        &statement;
  }
  for (const auto& [key, statement] : last_changes) {
    const int code = key.second;
    const auto is_mirror = [&](const FileParticle& one) { return one.data.code == -code; };
    if (std::ranges::none_of(chains.particles, is_mirror) || use.find_hadron(code) != nullptr) {
      continue;
    }
    const auto twin = last_changes.find({key.first, -code});
    if (twin != last_changes.end() &&
        (twin->second > statement || have_same_values(*statement, *twin->second))) {
      continue;
    }
    chains.notices.emplace_back(use.rules->on_one_sided_change(
                                    statement->keyword, find_particle(names.table(), -code)->name,
                                    twin == last_changes.end() ? nullptr : twin->second),
                                Notice::Kind::warning);
  }
}

}  // namespace

void add_chain_warnings(DecayFile& chains, std::span<const Statement> statements,
                        const Blocks& blocks, const Names& names, const DecayFileUse& use) {
  warn_of_leptons(chains);
  warn_of_missing_conjugates(chains, blocks, names);
  warn_of_one_sided_changes(chains, statements, names, use);
}

}  // namespace bcgen::decay_file

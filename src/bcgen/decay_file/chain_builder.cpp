#include "bcgen/decay_file/chain_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "bcgen/decay_file/chain_steps.hpp"
#include "bcgen/error.hpp"
#include "bcgen/spectrum/particle_codes.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::decay_file {
namespace {

constexpr std::size_t most_steps = 20, most_descendants = 200;

/// The least orbit that the three spins allow.
int least_orbit(int twice_a, int twice_b, int twice_c) {
  const int largest = std::max({twice_a, twice_b, twice_c});
  return std::max(2 * largest - twice_a - twice_b - twice_c, 0) / 2;
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion)
std::size_t ChainBuilder::add(const Word& name) {
  if (const auto known = places_.find(name.text); known != places_.end()) return known->second;
  if (std::ranges::count(ancestors_, name.text) > 0 || ancestors_.size() == most_steps) {
    refuse(name, fmt::format("the chain loops, since {} is among its own descendants, or it has "
                             "over {} steps. Give the product an alias of its own.",
                             excerpt(name.text), most_steps));
  }
  const ParticleData& row = names_.at(name);
  const auto block = blocks_.find(name.text);
  if (block != blocks_.end() && !block->second.fault.empty()) {
    throw InputError(block->second.fault);
  }
  const bool decays = block != blocks_.end() && !block->second.channels.empty();
  FileParticle particle =
      particle_for(name, row, changes_[std::abs(row.code)], use_, decays, chains_.notices);
  if (decays) {
    ancestors_.push_back(name.text);
    add_channels(particle, block->second);
    ancestors_.pop_back();
  } else if (names_.is_alias(name.text)) {
    notice(name, fmt::format("the alias {} has no decays in the file, so it is written undecayed.",
                             excerpt(name.text)));
  }
  count_descendants(name, particle);
  chains_.particles.push_back(std::move(particle));
  return places_[name.text] = chains_.particles.size() - 1;
}

// NOLINTNEXTLINE(misc-no-recursion)
void ChainBuilder::add_channels(FileParticle& parent, const Block& block) {
  constexpr double least_release = 1e-7;  // GeV
  double total = 0, lightest = unlimited;
  std::optional<std::pair<Word, std::string>> closed;
  for (const WrittenChannel& written : block.channels) {
    if (!written.fault.empty()) throw InputError(written.fault);
    if (written.fraction == 0) continue;
    FileChannel channel = channel_with_model(written, names_, use_, chains_);
    const Words products = block.products_of(written, names_);
    for (const Word& product : products) {
      if (is_parton(std::abs(names_.at(product).code)) && !makes_own_products(written)) {
        refuse(product, excerpt(product.text) +
                            " is a parton, and only the model PYTHIA makes "
                            "hadrons of those. Write that model, or the hadrons.");
      }
      channel.products.push_back(add(product));
    }

    const double threshold = threshold_of(channel);
    if (!makes_own_products(written) && products.size() > 1 &&
        threshold + least_release >= parent.masses.high) {
      closed = {products[0],
                fmt::format("{} is closed, since it needs {:.6g} GeV and {} has {}{:.6g} GeV",
                            decay_in_words(block.name, products), threshold, parent.data.name,
                            parent.has_line_shape() ? "at most " : "", parent.masses.high)};
      notice(closed->first, closed->second + ". It is left out.");
      continue;
    }
    if (products.size() == 2) channel.orbit = orbit_of(parent.data, channel);
    total += channel.share;
    lightest = std::min(lightest, makes_own_products(written) ? 0 : threshold);
    parent.channels.push_back(std::move(channel));
  }
  if (parent.channels.empty()) {
    if (closed) refuse_if_meant_as_excited(parent.data);
    if (closed) refuse(closed->first, closed->second + ". Correct the products or their masses.");
    refuse(block.name, "every branching fraction in this block is 0. Make one positive.");
  }
  for (FileChannel& channel : parent.channels) channel.share /= total;
  if (parent.has_line_shape()) parent.masses.low = std::max(parent.masses.low, lightest);
}

void ChainBuilder::refuse_if_meant_as_excited(const ParticleData& parent) {
  if (std::abs(parent.code) != ground_state_code) return;
  constexpr double least_excitation = 0.03;  // GeV
  const ParticleChange& change = changes_[ground_state_code];
  const double mass = change.comment ? change.comment->mass : change.mass.value_or(0);
  if (mass < parent.mass + least_excitation) return;
  refuse_excited_role(change.comment ? change.comment->entry : *change.mass_line, parent, mass,
                      use_);
}

double ChainBuilder::threshold_of(const FileChannel& channel) const {
  double sum = 0;
  for (const std::size_t product : channel.products) sum += chains_.particles[product].masses.low;
  return sum;
}

int ChainBuilder::orbit_of(const ParticleData& parent, const FileChannel& channel) {
  const ParticleData& first = chains_.particles[channel.products[0]].data;
  const ParticleData& second = chains_.particles[channel.products[1]].data;
  const auto& given = changes_[std::abs(parent.code)].orbits;
  const auto orbit = given.find({std::abs(first.code), std::abs(second.code)});
  if (orbit != given.end()) return orbit->second;
  return least_orbit(parent.twice_spin, first.twice_spin, second.twice_spin);
}

void ChainBuilder::count_descendants(const Word& name, const FileParticle& particle) {
  std::size_t most = 0;
  for (const FileChannel& channel : particle.channels) {
    std::size_t count = 0;
    for (const std::size_t product : channel.products) count += 1 + descendants_[product];
    most = std::max(most, count);
  }
  if (most > most_descendants) {
    refuse(name, fmt::format("this chain has over {} particles. Leave its last steps to Pythia.",
                             most_descendants));
  }
  descendants_.push_back(most);
}

void ChainBuilder::notice(const Word& word, const std::string& text) {
  chains_.notices.emplace_back(word.place() + ": " + text);
}

}  // namespace bcgen::decay_file

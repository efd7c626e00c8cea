#include "bcgen/decay_file/decay_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdlib>

#include "bcgen/decay_file/chain_notices.hpp"
#include "bcgen/decay_file/chain_slips.hpp"
#include "bcgen/decay_file/chain_start.hpp"
#include "bcgen/decay_file/properties.hpp"
#include "bcgen/error.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace decay_file {
namespace {

constexpr std::size_t most_steps = 20, most_descendants = 200;

/// The least orbit that the three spins allow.
int least_orbit(int twice_a, int twice_b, int twice_c) {
  const int largest = std::max({twice_a, twice_b, twice_c});
  return std::max(2 * largest - twice_a - twice_b - twice_c, 0) / 2;
}

/// Follows the blocks down from a ground state, and gathers all that it reaches.
class ChainBuilder {
 public:
  ChainBuilder(const Names& names, const Blocks& blocks, ParticleChanges changes,
               const DecayFileUse& use, DecayFile& chains)
      : names_(names), blocks_(blocks), changes_(std::move(changes)), use_(use), chains_(chains) {}

  /// The place of `name` in DecayFile::particles.
  // NOLINTNEXTLINE(misc-no-recursion)
  std::size_t add(const Word& name) {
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
      notice(name,
             fmt::format("the alias {} has no decays in the file, so it is written undecayed.",
                         excerpt(name.text)));
    }
    count_descendants(name, particle);
    chains_.particles.push_back(std::move(particle));
    return places_[name.text] = chains_.particles.size() - 1;
  }

 private:
  // NOLINTNEXTLINE(misc-no-recursion)
  void add_channels(FileParticle& parent, const Block& block) {
    double total = 0, lightest = unlimited;
    std::optional<std::pair<Word, std::string>> closed;
    for (const WrittenChannel& written : block.channels) {
      if (!written.fault.empty()) throw InputError(written.fault);
      if (written.fraction == 0) continue;
      FileChannel channel = with_model(written);
      const Words products = block.products_of(written, names_);
      if (products.size() > most_products) {
        refuse(products[0], fmt::format("a decay can have at most {} products.", most_products));
      }
      for (const Word& product : products) channel.products.push_back(add(product));

      const double threshold = threshold_of(channel);
      if (!is_open(parent, channel)) {
        closed = {products[0],
                  fmt::format("{} is closed, since it needs {:.6g} GeV and {} has {}{:.6g} GeV",
                              decay_in_words(block.name, products), threshold, parent.data.name,
                              parent.has_line_shape() ? "at most " : "", parent.masses.high)};
        notice(closed->first, closed->second + ". It is left out.");
        continue;
      }
      if (products.size() == 2) channel.orbit = orbit_of(parent.data, channel);
      total += channel.share;
      lightest = std::min(lightest, threshold);
      parent.channels.push_back(std::move(channel));
    }
    if (parent.channels.empty()) {
      if (closed) refuse(closed->first, closed->second + ". Correct the products or their masses.");
      refuse(block.name, "every branching fraction in this block is 0. Make one positive.");
    }
    for (FileChannel& channel : parent.channels) channel.share /= total;
    if (parent.has_line_shape()) parent.masses.low = std::max(parent.masses.low, lightest);
  }

  FileChannel with_model(const WrittenChannel& written) {
    const Word& model = written.model;
    if (written.photos && !has_met_photos_) {
      has_met_photos_ = true;
      notice(model, "PHOTOS has no effect, since bcgen radiates no photons in decays.");
    }
    FileChannel channel{.place = model.place(), .share = written.fraction};
    const auto is_it = [&](const std::string& name) { return model.is(name); };
    if (written.products.empty()) {
      refuse(model,
             fmt::format("bcgen does not have the model {} for a line that does not list the "
                         "hadrons and leptons that it makes. Write them out, or leave this "
                         "particle undecayed for EvtGen.",
                         excerpt(model.text)));
    }
    if (std::ranges::any_of(use_.as_phase_space, is_it)) {
      if (std::ranges::none_of(chains_.replaced, is_it)) chains_.replaced.push_back(model.text);
      channel.model = phase_space_model;
      return channel;
    }
    const auto known = std::ranges::find_if(use_.models, is_it);
    if (known == use_.models.end()) {
      refuse(model,
             fmt::format(
                 "bcgen does not have the model {0}. You can put phase space in its place with "
                 "decay.as_phase_space = [{0}] in the card, or write one of {1}, or leave this "
                 "particle "
                 "undecayed for EvtGen.",
                 excerpt(model.text), joined(use_.models)));
    }
    channel.model = *known;
    for (const Word& argument : written.arguments) {
      if (names_.find(argument.text) != nullptr) {
        refuse(model, "this line does not end with a semicolon. Put one after the model.");
      }
      if (std::isalpha(static_cast<unsigned char>(argument.text.front())) != 0 &&
          !parse_number(argument.text)) {
        refuse(argument,
               fmt::format("{} stands where an argument of {} belongs, and needs a line 'Define "
                           "NAME NUMBER' above this one. EvtGen runs such a line if its own "
                           "DECAY.DEC defines the name; bcgen does not have that table, so copy "
                           "the Define from there.",
                           excerpt(argument.text), channel.model));
      }
      channel.arguments.push_back(argument.number("an argument of " + channel.model));
    }
    return channel;
  }

  double threshold_of(const FileChannel& channel) const {
    double sum = 0;
    for (const std::size_t product : channel.products) sum += chains_.particles[product].masses.low;
    return sum;
  }

  /// One product, as in K0 -> K_S0, is the same particle under another name.
  bool is_open(const FileParticle& parent, const FileChannel& channel) const {
    constexpr double least_release = 1e-7;  // GeV
    if (channel.products.size() > 1) {
      return threshold_of(channel) + least_release < parent.masses.high;
    }
    const FileParticle& product = chains_.particles[channel.products[0]];
    if (parent.has_line_shape() || product.masses != parent.masses || parent.data.mass == 0) {
      throw InputError(
          fmt::format("{}: a decay to one particle needs both to have the same mass and "
                      "no width, as K0 and K_S0 have. Add the other products.",
                      channel.place));
    }
    return true;
  }

  int orbit_of(const ParticleData& parent, const FileChannel& channel) {
    const ParticleData& first = chains_.particles[channel.products[0]].data;
    const ParticleData& second = chains_.particles[channel.products[1]].data;
    const auto& given = changes_[std::abs(parent.code)].orbits;
    const auto orbit = given.find({std::abs(first.code), std::abs(second.code)});
    if (orbit != given.end()) return orbit->second;
    return least_orbit(parent.twice_spin, first.twice_spin, second.twice_spin);
  }

  void count_descendants(const Word& name, const FileParticle& particle) {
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

  void notice(const Word& word, const std::string& text) {
    chains_.notices.push_back(word.place() + ": " + text);
  }

  const Names& names_;
  const Blocks& blocks_;
  ParticleChanges changes_;
  const DecayFileUse& use_;
  DecayFile& chains_;
  std::map<std::string, std::size_t> places_;
  std::vector<std::size_t> descendants_;  ///< the most that each particle can have
  std::vector<std::string> ancestors_;
  bool has_met_photos_ = false;
};

DecayFile chains_of(std::string_view text, const std::string& file, const DecayFileUse& use) {
  DecayFile chains;
  std::vector<Statement> statements = statements_of(text, file, chains.notices);
  const Names names(statements);
  std::erase_if(statements, [&](const Statement& one) { return names.is_foreign(one); });
  const Blocks blocks = blocks_of(statements, names, chains.notices);
  const ParticleChanges changes = changes_of(statements, names, text, file);
  refuse_stand_ins(blocks, names, changes, use);
  ChainBuilder builder(names, blocks, changes, use, chains);
  for (const int code : use.ground_states) {
    const Block& start = start_of(code, blocks, names, use, file);
    if (start.channels.empty() && start.fault.empty()) {
      refuse(start.name, "this block has no channel. Add one.");
    }
    chains.starts.push_back(builder.add(start.name));
  }
  add_slip_warnings(chains, statements, blocks, names, use);
  add_chain_notices(chains, blocks, names, use, file);
  return chains;
}

}  // namespace
}  // namespace decay_file

std::string DecayFile::in_words(const FileParticle& parent, const FileChannel& channel) const {
  std::string text = std::string(parent.data.name) + " ->";
  for (const std::size_t product : channel.products) (text += ' ') += particles[product].data.name;
  return text;
}

DecayFile parse_decay_file(std::string_view text, const std::string& name,
                           const DecayFileUse& use) {
  if (particle_table().empty()) {
    throw InputError(
        name +
        ": this bcgen was built without its particle table, so it reads no decay file. "
        "Build it again in an empty folder, where pip can reach a package index.");
  }
  return decay_file::chains_of(text, name, use);
}

}  // namespace bcgen

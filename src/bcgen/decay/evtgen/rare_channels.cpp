#include "bcgen/decay/evtgen/rare_channels.hpp"

#include <algorithm>

#include "bcgen/decay_file/for_evtgen/input.hpp"

namespace bcgen {
namespace {

constexpr double enough_decays = 64, most_decays = 4000;

/// How many of each particle so many decays of each ground state hold.
std::vector<double> expected_counts(const DecayFile& file, double trials) {
  std::vector<double> counts(file.particles.size());
  for (const std::size_t start : file.starts) counts[start] = trials;
  for (std::size_t place = counts.size(); place-- > 0;) {
    for (const FileChannel& channel : file.particles[place].channels) {
      for (const std::size_t product : channel.products) {
        counts[product] += counts[place] * channel.share;
      }
    }
  }
  return counts;
}

/// These accept their first try.
bool has_no_cap(const FileChannel& channel) {
  return channel.model == phase_space_model || channel.model == "PYTHIA" ||
         channel.model == "TAUOLA";
}

}  // namespace

RareChannels::RareChannels(const DecayFile& file, double trials) {
  const std::vector<double> counts = expected_counts(file, trials);
  std::vector<double> rare_below;  // how many rare channels each particle leads to
  for (const FileParticle& particle : file.particles) {
    std::vector<double> fractions;
    double total = 0;
    for (const FileChannel& channel : particle.channels) {
      double rare = 0;
      if (!has_no_cap(channel) && counts[rare_below.size()] * channel.share < enough_decays) {
        channels.push_back({particle.name, static_cast<int>(fractions.size())});
        ++rare;
      }
      for (const std::size_t product : channel.products) rare += rare_below[product];
      total += rare;
      // The others stay open, for a parent that is too light for the rare ones.
      fractions.push_back(rare + 0.01 * channel.share);
    }
    rare_below.push_back(total);
    if (total == 0 || fractions.size() == 1) continue;
    const auto block =
        std::ranges::find(file.evtgen->blocks, particle.name, &EvtGenInput::Block::name);
    decay_text += block->text_with(fractions);
  }
  // PHOTOS acts after a model has accepted its decay, and takes most of the time.
  decay_text += "noPhotos\nEnd\n";
  for (const std::size_t start : file.starts) {
    const double needed = std::min(enough_decays * rare_below[start], most_decays);
    decays = std::max(decays, static_cast<std::size_t>(needed));
  }
}

}  // namespace bcgen

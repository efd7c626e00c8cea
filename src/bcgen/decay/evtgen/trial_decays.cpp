// The part of EvtGenDecay that runs before any long work.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bcgen/decay/evtgen/evtgen_decay.hpp"
#include "bcgen/decay/evtgen/failures.hpp"
#include "bcgen/decay_file/for_evtgen/input.hpp"
#include "bcgen/error.hpp"

namespace bcgen {
namespace {

constexpr std::uint32_t usual_trials = 2000, most_trials = 50'000, trials_in_step = 50;

/// Below this share, dropping the unsound trees changes no result by more than that.
constexpr double tolerated_share_of_faults = 1e-3;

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

/// The channels of a user's file that the trial decays meet too seldom to test their models and to
/// find their greatest probabilities, and how to meet them often.
struct RareChannels {
  /// For so many `trials` of each ground state.
  RareChannels(const DecayFile& file, double trials);

  struct Channel {
    std::string parent;
    int place;  ///< in the block
  };
  std::vector<Channel> channels;
  /// The file's blocks, with fractions that make those channels about equally common.
  std::string decay_text;
  std::size_t decays = 0;  ///< that each ground state then needs
};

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

}  // namespace

void EvtGenDecay::try_decays(Progress& progress) {
  RestFrameTree tree(entries_);
  // More are drawn until it is clear on which side of the limit the share of faults lies.
  const auto is_in_doubt = [&] { return dropped_ > tolerated_share_of_faults * drawn_; };
  for (std::size_t step = 0; drawn_ < (is_in_doubt() ? most_trials : usual_trials); ++step) {
    progress.update("starting EvtGen", std::min(1.0 * drawn_ / usual_trials, 0.99));
    const Start& start = starts_[step % starts_.size()];
    const std::string answer = draw(helper_.line(), {{}, start.mass, start.entry, trials_in_step});
    for (std::string_view rest = answer; !rest.empty();) {
      tree.take_from(rest);
      admits(tree, tolerated_share_of_faults);
    }
  }
}

void EvtGenDecay::try_rare_channels() {
  using evtgen_protocol::Kind;
  const RareChannels rare(*file_, 1.0 * usual_trials / starts_.size());
  if (rare.decays == 0) return;
  std::string caps;
  std::map<std::pair<std::size_t, int>, int> excess_of_faults;  // over sound decays
  for (const auto& [parent, place] : rare.channels) {
    const auto entry = std::ranges::find(entries_, parent, &EvtGenEntry::name) - entries_.begin();
    caps += evtgen_protocol::bytes_of(evtgen_protocol::Cap{static_cast<int>(entry), place, 0});
    excess_of_faults[{entry, place}] = 0;
  }

  const auto judge = [&](RestFrameTree& tree) {
    constexpr int plain_excess = 8;
    if (const std::optional<RestFrameTree::Fault> fault = tree.settle()) {
      const auto count = excess_of_faults.find({fault->entry, fault->channel});
      if (count == excess_of_faults.end() || ++count->second < plain_excess) return;
      throw InputError(fmt::format("{}\nMost decays of this rare channel were unsound. {}",
                                   in_words(*fault, tree), remedy_for_unsound_decays));
    }
    for (const evtgen_protocol::Node& node : tree.nodes()) {
      const auto count = excess_of_faults.find({node.entry, node.channel});
      if (count != excess_of_faults.end()) --count->second;
    }
  };
  try {
    const HelperLine copy = helper_.fork();
    copy.ask(Kind::decay_file, rare.decay_text);
    RestFrameTree tree(entries_);
    for (std::size_t drawn = 0; drawn < rare.decays; drawn += trials_in_step) {
      for (const Start& start : starts_) {
        const std::string answer = draw(copy, {{}, start.mass, start.entry, trials_in_step});
        for (std::string_view rest = answer; !rest.empty(); judge(tree)) tree.take_from(rest);
      }
    }
    helper_.line().ask(Kind::raise_caps, copy.ask(Kind::raise_caps, caps));
  } catch (const HelperFailure& failure) {
    refuse_decay_file(*file_->evtgen, failure);
  }
}

}  // namespace bcgen

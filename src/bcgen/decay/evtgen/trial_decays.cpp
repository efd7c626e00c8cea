// The part of EvtGenDecay that runs before any long work.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bcgen/decay/evtgen/evtgen_decay.hpp"
#include "bcgen/decay/evtgen/failures.hpp"
#include "bcgen/decay/evtgen/rare_channels.hpp"
#include "bcgen/error.hpp"

namespace bcgen {
namespace {

constexpr std::uint32_t usual_trials = 2000, most_trials = 50'000, trials_in_step = 50;

/// Below this share, dropping the unsound trees changes no result by more than that.
constexpr double tolerated_share_of_faults = 1e-3;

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

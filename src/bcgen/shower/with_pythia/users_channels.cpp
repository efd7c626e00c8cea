#include "bcgen/shower/with_pythia/users_channels.hpp"

#include <Pythia8/ParticleData.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <span>

namespace bcgen {
namespace {

std::vector<HeldChannel> held_channels(Pythia8::ParticleData& table, int code) {
  std::vector<HeldChannel> channels;
  const auto entry = table.findParticle(code);
  for (int i = 0; entry != nullptr && i < entry->sizeChannels(); ++i) {
    const Pythia8::DecayChannel& channel = entry->channel(i);
    channels.push_back({channel.onMode(), channel.bRatio(), channel.meMode(), {}});
    for (int k = 0; k < channel.multiplicity(); ++k) {
      channels.back().products.push_back(channel.product(k));
    }
  }
  return channels;
}

/// Whether `read` sets the mode of any channel, even to the one that it has.
bool sets_a_channel(Pythia8::ParticleDataEntry& entry, std::span<const HeldChannel> before,
                    const std::function<void()>& read) {
  constexpr int untouched = -1;
  for (int i = 0; i < entry.sizeChannels(); ++i) entry.channel(i).onMode(untouched);
  read();
  bool has_set = false;
  for (int i = 0; i < entry.sizeChannels(); ++i) {
    if (entry.channel(i).onMode() == untouched) {
      entry.channel(i).onMode(before[i].on_mode);
    } else {
      has_set = true;
    }
  }
  return has_set;
}

}  // namespace

std::vector<HeldChannel> open_channels(Pythia8::ParticleData& table, int code) {
  std::vector<HeldChannel> channels = held_channels(table, code);
  std::erase_if(channels, [](const HeldChannel& channel) { return !channel.is_open(); });
  return channels;
}

void UsersChannels::follow(const PythiaLine& line, const std::function<void()>& read) {
  const int code = line.code();
  const std::vector<HeldChannel> before = held_channels(table_, code);
  const std::vector<std::string> words = line.words();
  if (words.size() > 1 && (line.forces_decay() || words[1].starts_with("offif"))) {
    choices_.push_back(&line);
  }
  if (!line.forces_decay() || !table_.isParticle(code)) {
    read();
  } else if (!sets_a_channel(*table_.findParticle(code), before, read)) {
    for (const std::string& word : std::span(words).subspan(2)) {
      require_known(line, std::abs(std::stoi(word)));
    }
    line.refuse(fmt::format(
        "{1} ({0}) has no such channel in Pythia's table. Correct the line, or add the channel "
        "with \"{0}:addChannel = 1 1 0\" followed by the codes of the products.",
        code, table_.name(code)));
  }
  for (const HeldChannel& channel : held_channels(table_, code)) {
    if (std::ranges::count(before, channel.products, &HeldChannel::products) > 0) continue;
    new_channels_[{code, channel.products}] = &line;
  }
}

void UsersChannels::require_sound() const {
  for (const PythiaLine* line : choices_) {
    const std::vector<std::string> words = line->words();
    for (const std::string& word : std::span(words).subspan(2)) {
      require_known(*line, std::abs(std::stoi(word)));
    }
  }
  for (const auto& [decay, line] : new_channels_) {
    const auto& [code, products] = decay;
    for (const HeldChannel& channel : held_channels(table_, code)) {
      if (channel.products != products) continue;
      for (const int product : products) require_known(*line, product);
      if (channel.is_open()) require_possible(*line, code, channel);
    }
  }
}

void UsersChannels::require_known(const PythiaLine& line, int code) const {
  if (table_.isParticle(code)) return;
  if (table_.isParticle(-code)) {
    line.refuse(
        fmt::format("Pythia has no particle {}, since {} is its own antiparticle. Write {}.", code,
                    table_.name(-code), -code));
  }
  line.refuse(fmt::format(
      "Pythia has no particle {}. Correct the code, or declare the particle with {}:new and give "
      "it a channel.",
      code, std::abs(code)));
}

void UsersChannels::require_possible(const PythiaLine& line, int code,
                                     const HeldChannel& channel) const {
  int thrice_charge = 0;
  double threshold = 0;
  for (const int product : channel.products) {
    // These stand for flavours that Pythia picks as it decays.
    if (std::abs(product) >= 81 && std::abs(product) <= 83) return;
    thrice_charge += table_.chargeType(product);
    threshold += table_.mWidth(product) > 0 ? table_.mMin(product) : table_.m0(product);
  }
  if (thrice_charge != table_.chargeType(code)) {
    line.refuse(fmt::format(
        "the products have the charge {:g}, and {} has {:g}. Correct their codes and signs.",
        thrice_charge / 3.0, table_.name(code), table_.charge(code)));
  }
  if (table_.mWidth(code) == 0 && channel.products.size() > 1 && threshold >= table_.m0(code)) {
    line.refuse(fmt::format(
        "the products have {:g} GeV, which is too heavy for {} with {:g} GeV. Correct their codes, "
        "or take the channel out.",
        threshold, table_.name(code), table_.m0(code)));
  }
}

}  // namespace bcgen

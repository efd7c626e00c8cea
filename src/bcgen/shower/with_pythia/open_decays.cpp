#include "bcgen/shower/with_pythia/open_decays.hpp"

#include <Pythia8/ParticleData.h>
#include <fmt/core.h>

#include <cstdlib>
#include <set>

#include "bcgen/error.hpp"
#include "bcgen/shower/with_pythia/users_channels.hpp"

namespace bcgen {
namespace {

bool is_bc_state(int code) { return std::abs(code) / 10 % 1000 == 54; }

/// Those that are switched on for this sign of the code.
std::vector<HeldChannel> channels_in_use(Pythia8::ParticleData& table, int code) {
  constexpr int both_signs = 1;
  const int this_sign = code > 0 ? 2 : 3;
  std::vector<HeldChannel> channels = open_channels(table, code);
  std::erase_if(channels, [&](const HeldChannel& channel) {
    return channel.on_mode != both_signs && channel.on_mode != this_sign;
  });
  return channels;
}

/// Names the last line about this particle, or else about any.
[[noreturn]] void refuse_closed(const std::vector<PythiaLine>& lines, int code,
                                const std::string& cause) {
  const PythiaLine* last = nullptr;
  for (const PythiaLine& line : lines) {
    if (!line.is_particle_data()) continue;
    if (last == nullptr || last->code() != std::abs(code) || line.code() == std::abs(code)) {
      last = &line;
    }
  }
  if (last != nullptr) last->refuse(cause);
  throw InputError("shower", cause);
}

[[noreturn]] void refuse_channels_off(Pythia8::ParticleData& table, int code,
                                      const std::vector<PythiaLine>& lines) {
  refuse_closed(
      lines, code,
      fmt::format(
          "{0} ({1}) has no open channel, so Pythia would leave it stable. Switch one on after the "
          "line that switches them off, as with {2}:onIfMatch, or add one with \"{2}:addChannel = "
          "1 1 0\" followed by the codes of the products. If the particle is meant to be stable, "
          "write "
          "\"{2}:mayDecay = off\".",
          code, table.name(code), std::abs(code)));
}

class CascadeCheck {
 public:
  CascadeCheck(Pythia8::ParticleData& table, double least_release,
               const std::vector<PythiaLine>& lines)
      : table_(table), least_release_(least_release), lines_(lines) {}

  void require_open(int code, double mass) {
    if (!table_.isParticle(code) || !table_.mayDecay(code)) return;
    const std::vector<HeldChannel> channels = channels_in_use(table_, code);
    if (channels.empty()) refuse_channels_off(table_, code, lines_);
    bool open = false;
    for (const HeldChannel& channel : channels) {
      if (threshold_of(channel) > mass) continue;
      open = true;
      for (const int listed : channel.products) {
        const int product = code > 0 ? listed : -listed;
        if (is_bc_state(product) && followed_.insert(product).second) {
          require_open(product, table_.m0(product));
        }
      }
    }
    if (open) return;
    refuse_closed(
        lines_, code,
        fmt::format("{} ({}) has no open channel, so Pythia would leave it stable. It has {:.6g} "
                    "GeV, and the products of each channel are too heavy for that. Take out any "
                    "line that sets a mass, or add a channel with lighter products.",
                    code, table_.name(code), mass));
  }

 private:
  double threshold_of(const HeldChannel& channel) const {
    if (channel.products.size() < 2) return 0;
    double mass = least_release_;
    for (const int product : channel.products) mass += table_.m0Min(product);
    return mass;
  }

  Pythia8::ParticleData& table_;
  double least_release_;
  const std::vector<PythiaLine>& lines_;
  std::set<int> followed_;
};

}  // namespace

void require_open_decays(Pythia8::ParticleData& table, double least_release,
                         const std::vector<UndecayedParticle>& particles,
                         const std::vector<PythiaLine>& lines) {
  CascadeCheck check(table, least_release, lines);
  for (const auto& [code, mass] : particles) check.require_open(code, mass);
  for (const PythiaLine& line : lines) {
    if (!line.forces_decay()) continue;
    const int code = line.code();
    // The widths of a resonance's channels are not in the table.
    if (!table.isParticle(code) || !table.mayDecay(code) || table.isResonance(code)) continue;
    if (channels_in_use(table, code).empty() &&
        (!table.hasAnti(code) || channels_in_use(table, -code).empty())) {
      refuse_channels_off(table, code, lines);
    }
  }
}

}  // namespace bcgen

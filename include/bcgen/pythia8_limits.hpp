#pragma once

#include <Pythia8/Pythia.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "bcgen/event.hpp"

namespace bcgen::pythia8_steps {

/// Pythia's limits on decays, which leave long-lived particles to a detector simulation. They hold
/// for what EvtGen's main table has decayed too, but not for the blocks of the user's file.
class DecayLimits {
 public:
  DecayLimits(Pythia8::Settings& settings, Pythia8::ParticleData& table) : table_(table) {
    const auto limit = [&](const std::string& flag, const std::string& value) {
      return settings.flag("ParticleDecays:" + flag) ? settings.parm("ParticleDecays:" + value)
                                                     : HUGE_VAL;
    };
    mean_lifetime_ = limit("limitTau0", "tau0Max");
    lifetime_ = limit("limitTau", "tauMax");
    radius_ = limit("limitRadius", "rMax");
    transverse_ = limit("limitCylinder", "xyMax");
    length_ = limit("limitCylinder", "zMax");
  }

  /// Whether Pythia leaves every such particle stable.
  bool stop(int code) const {
    const auto entry = table_.findParticle(code);
    if (entry == nullptr) return false;
    const bool is_switched_off =
        entry->canDecay() && !entry->isResonance() && !entry->preparePick(code);
    return !entry->mayDecay() || is_switched_off || entry->tau0() > mean_lifetime_;
  }

  bool allow(const Pythia8::Particle& particle) const {
    return allow(particle.id(), particle.tau(), particle.vDec());
  }

  /// For each place of the event, whether it stays. The hadron is made at `origin`.
  std::vector<bool> kept_places(const Event& event, const Pythia8::Vec4& origin) const {
    return walk(event, origin, false);
  }

  /// The same for a Pythia that draws each flight anew. Where the limits depend on the flight, that
  /// Pythia must decay the long-lived particles itself.
  std::vector<bool> kept_places_without_flights(const Event& event) const {
    return walk(event, {}, std::isfinite(std::min({lifetime_, radius_, transverse_})));
  }

 private:
  /// A decay after this proper `lifetime`, at this `end`.
  bool allow(int code, double lifetime, const Pythia8::Vec4& end) const {
    return !stop(code) && lifetime <= lifetime_ && end.pAbs() <= radius_ &&
           end.pT() <= transverse_ && std::abs(end.pz()) <= length_;
  }

  std::vector<bool> walk(const Event& event, const Pythia8::Vec4& origin,
                         bool stops_long_lived) const {
    std::vector<bool> is_kept(event.size(), true), decays(event.size(), true);
    std::vector<Pythia8::Vec4> ends(event.size(), origin);
    const std::size_t hard = event.particles.size();
    for (std::size_t place = Event::bound_state; place < event.size(); ++place) {
      const Particle& particle = event[place];
      if (place >= hard) {
        const std::size_t mother = event.products[place - hard].mother;
        is_kept[place] = is_kept[mother] && decays[mother];
        ends[place] = ends[mother];
      }
      Pythia8::Vec4& end = ends[place];
      if (particle.lifetime > 0) {
        end += particle.lifetime / particle.mass *
               Pythia8::Vec4(particle.px, particle.py, particle.pz, particle.energy);
      }
      if (!is_decayed_by_main_table(event, place)) continue;
      decays[place] = allow(particle.id, particle.lifetime, end) &&
                      !(stops_long_lived && table_.tau0(particle.id) > longest_prompt_lifetime);
    }
    return is_kept;
  }

  /// A B that has mixed decays to its antiparticle, whose products then tell.
  static bool is_decayed_by_main_table(const Event& event, std::size_t place) {
    for (std::size_t i = 0; i < event.products.size(); ++i) {
      const Product& product = event.products[i];
      if (product.mother != place || product.origin != Product::Origin::main_table) continue;
      if (product.id != -event[place].id) return true;
      place = event.particles.size() + i;
    }
    return false;
  }

  Pythia8::ParticleData& table_;
  double mean_lifetime_, lifetime_, radius_, transverse_, length_;
};

}  // namespace bcgen::pythia8_steps

#pragma once

#include <Pythia8/LesHouches.h>

#include <array>
#include <cstddef>

#include "bcgen/event.hpp"

namespace bcgen {

/// An LHAup that can fill itself from a bcgen event. Most programs want Pythia8Source, in
/// pythia8.hpp; derive from this one to choose or change the events on their way.
class Pythia8Record : public Pythia8::LHAup {
 protected:
  /// For `setEvent`: the same record as in the LHE file, with `event_weight` as XWGTUP.
  void set_record(const Event& event, double event_weight) {
    // No electromagnetic coupling enters the process; for 0 Pythia takes its own.
    setProcess(static_cast<int>(event.state) + 1, event_weight, event.factorization_scale, 0,
               event.alpha_s);
    for (std::size_t place = 0; place < event.size(); ++place) {
      const Particle& particle = event[place];
      const bool incoming = place < Event::bound_state;
      const std::size_t hard = event.particles.size();
      const int status = event.has_decayed(place) ? 2 : 1;
      const std::array<int, 2> mothers = place >= hard ? event.les_houches_mothers(place - hard)
                                         : incoming    ? std::array<int, 2>{0, 0}
                                                       : std::array<int, 2>{1, 2};
      addParticle(particle.id, incoming ? -1 : status, mothers[0], mothers[1], particle.colour,
                  particle.anticolour, particle.px, particle.py, particle.pz, particle.energy,
                  particle.mass, particle.lifetime);
    }
    const Particle& first = event.particles[Event::parton1];
    const Particle& second = event.particles[Event::parton2];
    setIdX(first.id, second.id, first.energy / eBeamA(), second.energy / eBeamB());
    setPdf(first.id, second.id, event.x[0], event.x[1], event.factorization_scale, event.xf[0],
           event.xf[1], true);
  }
};

}  // namespace bcgen

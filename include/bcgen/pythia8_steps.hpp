#pragma once

#include <Pythia8/Pythia.h>

#include "bcgen/pythia8_record.hpp"

/// What the program and Pythia8Selection both do to a Pythia. Other code should not rely on it.
namespace bcgen::pythia8_steps {

inline constexpr const char* own_events_conflict =
    "the settings switch on a process of Pythia's own, or ProcessLevel:all off, but bcgen supplies "
    "the hard events. Take out such lines as HardQCD:all and SoftQCD:all.";

/// With PartonLevel:all off there is only the hard process.
inline const Pythia8::Event& latest_record(const Pythia8::Pythia& pythia) {
  return pythia.event.size() > 0 ? pythia.event : pythia.process;
}

/// The hadron is the hard process's first product. Its line varies: hard diffraction puts the
/// pomeron and the scattered beam before it.
inline int place_of_hadron(const Pythia8::Event& record) {
  constexpr int outgoing = 23;
  int place = 0;
  while (place + 1 < record.size() && record[place].statusAbs() != outgoing) ++place;
  return record[place].iBotCopyId();
}

/// The hard process's bound state, as the shower has left it.
inline Particle showered_hadron(const Pythia8::Event& record) {
  const Pythia8::Particle& last = record[place_of_hadron(record)];
  return {last.id(), 0, 0, last.px(), last.py(), last.pz(), last.e(), last.m()};
}

}  // namespace bcgen::pythia8_steps

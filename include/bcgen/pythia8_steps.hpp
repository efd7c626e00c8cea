#pragma once

#include <Pythia8/Pythia.h>

#include <array>
#include <utility>

#include "bcgen/beam.hpp"
#include "bcgen/pythia8_record.hpp"

/// What the program and Pythia8Selection both do to a Pythia. Other code should not rely on it.
namespace bcgen::pythia8_steps {

/// Hands over one event, once: if Pythia vetoes it and asks again, `next` gives false.
/// Weights and cross sections go past Pythia.
class OneEvent : public Pythia8Record {
 public:
  explicit OneEvent(const std::array<Beam, 2>& beams) {
    setBeamA(beams[0].id, beams[0].energy);
    setBeamB(beams[1].id, beams[1].energy);
    setStrategy(3);
    addProcess(1);
  }

  void offer(const Event& event) { offered_ = &event; }

  bool setInit() override { return true; }

  bool setEvent(int /*process*/) override {
    if (offered_ == nullptr) return false;
    set_record(*std::exchange(offered_, nullptr), 1);
    return true;
  }

 private:
  const Event* offered_ = nullptr;
};

/// Leaves only what moves the hadron much: the initial-state shower and the primordial kT.
inline void make_quick(Pythia8::Pythia& pythia) {
  for (const char* flag : {"PartonLevel:MPI", "PartonLevel:FSR", "HadronLevel:all", "Check:event",
                           "UncertaintyBands:doVariations", "PartonVertex:setVertex"}) {
    pythia.settings.flag(flag, false);
  }
  // A pilot run would take the vetoes of an exclusive sample for failures.
  constexpr int inclusive = 1;
  if (pythia.mode("Diffraction:sampleType") > 2) {
    pythia.settings.mode("Diffraction:sampleType", inclusive);
  }
}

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

#pragma once

#include <Pythia8/Pythia.h>

#include <utility>

namespace bcgen::pythia8_steps {

/// In the decay of a spinless meson to a tau and its neutrino, the neutrino's helicity fixes the
/// tau's: a tau- has +1 in the meson's frame, and a tau+ has -1. Pythia gives it the opposite one,
/// as if a W had decayed. This decays each such tau of a finished event anew.
class TauHelicity {
 public:
  explicit TauHelicity(Pythia8::Pythia& pythia) : pythia_(pythia) {}

  /// The places from `drawn.first` to `drawn.second` hold products that bcgen drew, and stay.
  void correct(std::pair<int, int> drawn = {}) {
    Pythia8::Event& record = pythia_.event;
    for (int place = 0; place < record.size(); ++place) {
      if (record[place].idAbs() != tau_code || !is_pythias_decay(place)) continue;
      const int product = record[place].daughter1();
      if (drawn.first <= product && product <= drawn.second) continue;
      const int neutrino = only_partner(place);
      if (neutrino == 0) continue;
      const Pythia8::Vec4 momentum = record[neutrino].p();
      if (record[place].undoDecay()) decay(place, momentum);
    }
  }

 private:
  static constexpr int tau_code = 15, neutrino_code = 16, photon_code = 22;

  /// False too if the user has chosen the helicity.
  bool is_pythias_decay(int place) const {
    const Pythia8::Particle& tau = pythia_.event[place];
    constexpr int decay_product = 91, unknown = 9;
    if (tau.isFinal() || tau.pol() != unknown || tau.doExternalDecay()) return false;
    const int mode = pythia_.mode("TauDecays:mode");
    const int mother = pythia_.event[pythia_.event[tau.iTopCopyId()].mother1()].idAbs();
    return pythia_.event[tau.daughter1()].statusAbs() == decay_product &&
           (mode == 1 || mode == 5 || (mode == 2 && mother != pythia_.mode("TauDecays:tauMother")));
  }

  /// The neutrino's place, or 0 if the tau comes of another decay.
  int only_partner(int place) const {
    const Pythia8::Event& record = pythia_.event;
    const int first = record[place].iTopCopyId();
    const Pythia8::Particle& mother = record[record[first].mother1()];
    if (!mother.isHadron() || mother.spinType() != 1) return 0;
    int neutrino = 0;
    for (const int sister : mother.daughterList()) {
      if (sister == first || record[sister].id() == photon_code) continue;
      if (record[sister].idAbs() != neutrino_code) return 0;
      neutrino = record[sister].iBotCopyId();
    }
    return neutrino;
  }

  /// Pythia takes a helicity along the tau's flight in the laboratory. So the products are turned,
  /// in the tau's frame, from that axis to the one that points away from the neutrino.
  void decay(int place, Pythia8::Vec4 neutrino) {
    Pythia8::Event& record = pythia_.event;
    const Pythia8::Vec4 tau = record[place].p();
    const double mass = record[place].m();
    neutrino.bstback(tau, mass);
    neutrino.flip3();
    const int first = record.size();
    record[place].pol(record[place].id() > 0 ? 1 : -1);
    pythia_.moreDecays(place);
    for (int product = first; product < record.size(); ++product) {
      Pythia8::Vec4 momentum = record[product].p();
      momentum.bstback(tau, mass);
      momentum.rot(0, -tau.phi());
      momentum.rot(-tau.theta(), 0);
      momentum.rot(neutrino.theta(), neutrino.phi());
      momentum.bst(tau, mass);
      record[product].p(momentum);
    }
    for (int product = first; product < record.size(); ++product) pythia_.moreDecays(product);
  }

  Pythia8::Pythia& pythia_;
};

/// The same at the end of each `next`.
class TauHelicityHook : public Pythia8::UserHooks {
 public:
  explicit TauHelicityHook(Pythia8::Pythia& pythia) : taus_(pythia) {}

  void onEndEvent(Status status) override {
    if (status == COMPLETE) taus_.correct();
  }

 private:
  TauHelicity taus_;
};

}  // namespace bcgen::pythia8_steps

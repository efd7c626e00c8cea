// Prints, for each event, what Rivet's usual projections find of Bc* -> Bc -> J/psi(mu mu) pi.

#include <iostream>

#include "Rivet/Analysis.hh"
#include "Rivet/Projections/FinalState.hh"
#include "Rivet/Projections/PromptFinalState.hh"
#include "Rivet/Projections/UnstableParticles.hh"

namespace Rivet {

class BCGEN_SIGNAL : public Analysis {
 public:
  RIVET_DEFAULT_ANALYSIS_CTOR(BCGEN_SIGNAL);

  void init() override {
    declare(UnstableParticles(), "unstable");
    declare(FinalState(Cuts::abspid == PID::MUON), "muons");
    declare(PromptFinalState(Cuts::abspid == PID::MUON), "prompt muons");
  }

  void analyze(const Event& event) override {
    const Particles& unstable = apply<UnstableParticles>(event, "unstable").particles();
    const auto count = [](const Particles& particles, int code, int ancestor) {
      return std::count_if(particles.begin(), particles.end(), [&](const Particle& particle) {
        return particle.abspid() == code &&
               (ancestor == 0 || particle.hasAncestorWith(Cuts::abspid == ancestor, false));
      });
    };
    std::cout << "found " << count(unstable, 543, 0) << ' ' << count(unstable, 541, 0) << ' '
              << count(unstable, 443, 541) << ' '
              << count(apply<FinalState>(event, "muons").particles(), 13, 443) << ' '
              << count(apply<FinalState>(event, "prompt muons").particles(), 13, 443) << std::endl;
  }
};

RIVET_DECLARE_PLUGIN(BCGEN_SIGNAL);

}  // namespace Rivet

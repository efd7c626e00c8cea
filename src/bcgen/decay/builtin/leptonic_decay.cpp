#include "bcgen/decay/builtin/many_body_models.hpp"
#include "bcgen/decay/builtin/weak_current.hpp"

namespace bcgen {

LeptonicDecay::LeptonicDecay(const ModelRequest& request) {
  request.require_spins({1, 1, 1, 1}, "tau -> lepton neutrino neutrino");
  request.require_arguments(0);
  const std::vector<ParticleData>& products = request.products;
  lepton_code_ = products[0].code;
  tau_neutrino_ = std::abs(products[1].code) == std::abs(neutrino_of(request.parent.code)) ? 1 : 2;
  const auto is_neutrino = [](const ParticleData& particle) { return particle.mass == 0; };
  if (!is_charged_lepton(request.parent.code) || !is_charged_lepton(lepton_code_) ||
      !is_neutrino(products[1]) || !is_neutrino(products[2])) {
    request.refuse("is for a decay such as tau- -> mu- anti-nu_mu nu_tau, with the lepton first.");
  }
}

// The probability is 8 (p -+ M s).k (l.k') for the spin s, which is at most M^4.
void LeptonicDecay::draw(DecayTrial& trial, RandomStream& random) const {
  draw_flat_momenta(trial, random);
  const double mass = trial.parent_mass;
  const bool positive = lepton_code_ < 0;
  const Weyl neutrino = neutrino_spinor(trial.momenta[tau_neutrino_]);
  trial.amplitudes.reset(2, {2});
  for (const std::size_t tau_state : {0, 1}) {
    const Weyl tau = lepton_spinor({mass, 0, 0, 0}, mass, tau_state, positive);
    const Current of_tau = positive ? weak_current(tau, neutrino) : weak_current(neutrino, tau);
    for (const std::size_t state : {0, 1}) {
      const Current of_pair = lepton_pair_current(lepton_code_, trial.momenta[0], trial.masses[0],
                                                  state, trial.momenta[3 - tau_neutrino_]);
      trial.amplitudes.at(state, tau_state) = contract(of_tau, of_pair) / (mass * mass);
    }
  }
}

}  // namespace bcgen

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <numbers>

#include "bcgen/decay/builtin/many_body_models.hpp"
#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen {
namespace {

// The weak interaction sees only the left-handed half of a Dirac spinor, so two components do.
using Weyl = std::array<Complex, 2>;
using Current = FourVector<Complex>;

constexpr bool is_charged_lepton(int code) {
  const int size = code < 0 ? -code : code;
  return size == 11 || size == 13 || size == 15;
}

/// The code of the neutrino that has this lepton's own lepton number.
constexpr int neutrino_of(int lepton) { return lepton > 0 ? lepton + 1 : lepton - 1; }

/// sqrt(p.sigma) xi. For a lepton, xi is its spin state (0 is up); for an antilepton, the opposite.
Weyl lepton_spinor(const Momentum& p, double mass, std::size_t state, bool is_antilepton) {
  const double sum = p.t + mass, norm = 1 / std::sqrt(2 * sum);
  const Weyl up{norm * (sum - p.z), -norm * Complex(p.x, p.y)},
      down{-norm * Complex(p.x, -p.y), norm * (sum + p.z)};
  if (!is_antilepton) return state == 0 ? up : down;
  return state == 0 ? down : Weyl{-up[0], -up[1]};
}

/// The same for the one state of a neutrino or an antineutrino, up to a phase.
Weyl neutrino_spinor(const Momentum& p) {
  const double root = std::sqrt(p.t + std::abs(p.z));
  if (p.z > 0) return {-Complex(p.x, -p.y) / root, root};
  return {root, -Complex(p.x, p.y) / root};
}

/// left^dagger (1, -sigma) right: half of ubar gamma^mu (1 - gamma5) u. `left` is an outgoing
/// particle or an incoming antiparticle.
Current weak_current(const Weyl& left, const Weyl& right) {
  const Complex up = std::conj(left[0]), down = std::conj(left[1]);
  return {up * right[0] + down * right[1], -(up * right[1] + down * right[0]),
          Complex(0, 1) * (up * right[1] - down * right[0]), down * right[1] - up * right[0]};
}

/// The current that makes a charged lepton of this code and spin state, and its neutrino.
Current lepton_pair_current(int code, const Momentum& lepton, double mass, std::size_t state,
                            const Momentum& neutrino) {
  const Weyl charged = lepton_spinor(lepton, mass, state, code < 0);
  const Weyl neutral = neutrino_spinor(neutrino);
  return code > 0 ? weak_current(charged, neutral) : weak_current(neutral, charged);
}

Complex contract(const Current& a, const Current& b) {
  return a.t * b.t - a.x * b.x - a.y * b.y - a.z * b.z;
}

constexpr int jpsi_code = 443, psi_2s_code = 100443;

/// <V| V - A |Bc> for the helicities +1, 0 and -1 of a meson k along z, with q = P - k:
///   ((M + m) A1 -+ 2 M |k| V / (M + m)) e*                       for +-1, from a b quark;
///   (M + m) A1 e - (e.q) (A2 (P + k) / (M + m) + 2m (A3 - A0) q / q^2)   for 0,
/// where 2m A3 = (M + m) A1 - (M - m) A2. The b antiquark of a Bc+ exchanges +1 and -1.
std::array<Current, 3> hadron_currents(const FormFactors& form, double bc_mass, double mass,
                                       const Momentum& k, bool positive) {
  const Momentum bc{bc_mass, 0, 0, 0}, q = bc - k, along{k.z / mass, 0, 0, k.t / mass};
  const double sum = bc_mass + mass, axial = sum * form.a1;
  const double vector = (positive ? -2 : 2) * bc_mass * k.z * form.v / sum;
  const double of_q = (axial - (bc_mass - mass) * form.a2 - 2 * mass * form.a0) / dot(q, q);
  const Momentum zero = axial * along - dot(along, q) * (form.a2 / sum * (bc + k) + of_q * q);
  const double plus = (axial - vector) / std::numbers::sqrt2,
               minus = (axial + vector) / std::numbers::sqrt2;
  return {
      {{0, -plus, Complex(0, plus), 0}, {zero.t, 0, 0, zero.z}, {0, minus, Complex(0, minus), 0}}};
}

}  // namespace

SemileptonicDecay::SemileptonicDecay(const ModelRequest& request) {
  request.require_spins({0, 2, 1, 1}, "Bc -> vector lepton neutrino");
  request.require_arguments(1);
  const std::vector<ParticleData>& products = request.products;
  lepton_code_ = products[1].code;
  if (std::abs(request.parent.code) != ground_state_code || !is_charged_lepton(lepton_code_) ||
      products[2].mass != 0) {
    request.refuse(
        "is for a decay such as B_c+ -> J/psi mu+ nu_mu, with the products in this order.");
  }
  const double set = request.channel.arguments[0];
  if ((products[0].code != jpsi_code && products[0].code != psi_2s_code) ||
      (set != 1 && set != 2)) {
    request.refuse(
        "has in bcgen only the form factors 1 (Kiselev) and 2 (Ebert), for J/psi and "
        "psi(2S). EvtGen has more and runs this line, so set decay.engine = \"evtgen\"; or "
        "choose among these, or write PHSP on this line.");
  }
  transition_ = {set == 1 ? FormFactorSet::kiselev : FormFactorSet::ebert,
                 products[0].code == psi_2s_code};

  DecayTrial trial{request.parent.mass, {products[0].mass, products[1].mass, 0}};
  constexpr int steps = 24;
  constexpr double between_steps = 1.15;
  double peak = 0;
  for (int step = 0; step < steps; ++step) {
    for (int eighth = -4; eighth <= 4; ++eighth) {
      // The steps are finer at low q^2, where a light lepton's threshold lies.
      set_point(trial, std::pow((step + 0.5) / steps, 2), eighth / 4.0);
      peak = std::max(peak, trial.amplitudes.probability(SpinMatrix::unpolarised(1)));
    }
  }
  if (!(peak > 0 && peak < unlimited)) {
    request.refuse("needs a decay that is open at the central masses. Correct the masses.");
  }
  norm_ = 1 / (between_steps * peak);
}

void SemileptonicDecay::set_point(DecayTrial& trial, double part, double cosine) const {
  const double bc_mass = trial.parent_mass, mass = trial.masses[0], lepton_mass = trial.masses[1];
  const double least = lepton_mass * lepton_mass, greatest = (bc_mass - mass) * (bc_mass - mass);
  const double q2 = least + part * (greatest - least), pair_mass = std::sqrt(q2);
  const double recoil = breakup_momentum(bc_mass, mass, pair_mass),
               in_pair = breakup_momentum(pair_mass, lepton_mass, 0);

  const Momentum z_axis{0, 0, 0, 1}, direction{0, std::sqrt(1 - cosine * cosine), 0, cosine};
  const Momentum meson = moving_along(z_axis, recoil, mass),
                 pair = moving_along(z_axis, -recoil, pair_mass);
  trial.momenta = {meson,
                   boost_from_rest(moving_along(direction, in_pair, lepton_mass), pair, pair_mass),
                   boost_from_rest(moving_along(direction, -in_pair, 0), pair, pair_mass)};

  const std::array<Current, 3> hadron =
      hadron_currents(transition_.at(bc_mass, mass, q2), bc_mass, mass, meson, lepton_code_ < 0);
  const double phase_space = std::sqrt(norm_ * recoil * in_pair / pair_mass);
  trial.amplitudes.reset(1, {3, 2});
  for (const std::size_t state : {0, 1}) {
    const Current pair_current =
        lepton_pair_current(lepton_code_, trial.momenta[1], lepton_mass, state, trial.momenta[2]);
    for (std::size_t helicity = 0; helicity < hadron.size(); ++helicity) {
      trial.amplitudes.at(2 * helicity + state, 0) =
          phase_space * contract(hadron[helicity], pair_current);
    }
  }
}

void SemileptonicDecay::draw(DecayTrial& trial, RandomStream& random) const {
  const double part = random.uniform();
  set_point(trial, part, 2 * random.uniform() - 1);
  trial.spin_axes = random_rotation(random);
  const Frame turned{{1, 0, 0, 0}, axes_of(trial.spin_axes)};
  for (Momentum& momentum : trial.momenta) momentum = turned.carry(momentum);
}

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

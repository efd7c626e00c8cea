#include "bcgen/decay/builtin/many_body_models.hpp"
#include "decay/sample.hpp"

namespace bcgen {
namespace {

/// The rates for each helicity of the pair, as in Korner and Schuler, Z. Phys. C 46 (1990) 93.
struct SemileptonicRates {
  double favoured, other, zero, time, flip, phase_space;

  SemileptonicRates(const CharmoniumTransition& transition, double mass, double lepton, double q2) {
    const double bc = test_bc_mass, sum = bc + mass, p = breakup_momentum(bc, mass, std::sqrt(q2));
    const auto [v, a0, a1, a2] = transition.at(bc, mass, q2);
    favoured = sum * a1 + 2 * bc * p * v / sum;
    other = sum * a1 - 2 * bc * p * v / sum;
    zero = ((bc * bc - mass * mass - q2) * sum * a1 - 4 * bc * bc * p * p * a2 / sum) /
           (2 * mass * std::sqrt(q2));
    time = 2 * bc * p * a0 / std::sqrt(q2);
    flip = lepton * lepton / (2 * q2);
    phase_space = p * q2 * std::pow(1 - 2 * flip, 2);
  }

  double longitudinal() const { return zero * zero * (1 + flip) + 3 * flip * time * time; }
  double all() const { return (favoured * favoured + other * other) * (1 + flip) + longitudinal(); }
  /// Of the charged lepton to the pair's flight.
  double mean_cosine() const {
    return (favoured * favoured - other * other - 4 * flip * zero * time) / (2 * all());
  }
};

void check_semileptonic(const std::string& meson, const std::string& lepton, int set, int charge) {
  const std::string leptons =
      charge > 0 ? lepton + "+ nu_" + lepton : lepton + "- anti-nu_" + lepton;
  SCOPED_TRACE(meson + " " + leptons);
  const auto events =
      decays_by(decay_block(charge > 0 ? "B_c+" : "B_c-",
                            meson + " " + leptons + " BC_VMN " + std::to_string(set)) +
                    decay_block(meson, "K+ K- VSS"),
                541 * charge);
  const double mass = find_particle(meson)->mass, lepton_mass = find_particle(lepton + "-")->mass;
  const auto rates = [&](double q2) {
    return SemileptonicRates({static_cast<FormFactorSet>(set), meson != "J/psi"}, mass, lepton_mass,
                             q2);
  };
  const auto expected = [&](const std::function<double(double)>& value) {
    return mean_under([&](double q2) { return rates(q2).phase_space * rates(q2).all(); },
                      {lepton_mass * lepton_mass, std::pow(test_bc_mass - mass, 2)}, value);
  };
  const auto pair_of = [](const Event& event) {
    return four_momentum(event[6]) + four_momentum(event[7]);
  };
  EXPECT_TRUE(has_mean(events, expected([](double q2) { return q2; }),
                       [&](const Event& event) { return dot(pair_of(event), pair_of(event)); }));
  EXPECT_TRUE(has_mean(events, expected([&](double q2) {
                         return 0.2 + 0.4 * rates(q2).longitudinal() / rates(q2).all();
                       }),
                       cosine_power(321, 2)));
  EXPECT_TRUE(has_mean(events, expected([&](double q2) { return rates(q2).mean_cosine(); }),
                       [&](const Event& event) {
                         const Momentum q = pair_of(event);
                         const Particle pair{0, 0, 0, q.x, q.y, q.z, q.t, std::sqrt(dot(q, q))};
                         return -cosine(direction_in(event[6], pair), direction_in(event[5], pair));
                       }));
}

TEST(WeakModels, SemileptonicDecaysFollowTheHelicityRates) {
  check_semileptonic("J/psi", "mu", 1, 1);
  check_semileptonic("J/psi", "tau", 2, -1);
  check_semileptonic("psi(2S)", "tau", 1, 1);
  check_semileptonic("psi(2S)", "e", 2, -1);
}

TEST(WeakModels, FormFactorsAreThoseOfThePapers) {
  const FormFactors sum_rules =
      CharmoniumTransition{FormFactorSet::kiselev, false}.at(6.27, 3.097, 0);
  EXPECT_NEAR(sum_rules.v, 1.03, 0.01);
  EXPECT_NEAR(sum_rules.a0, 0.60, 0.01);
  EXPECT_NEAR(sum_rules.a1, 0.63, 0.01);
  EXPECT_NEAR(sum_rules.a2, 0.69, 0.01);
  const FormFactors quark_model =
      CharmoniumTransition{FormFactorSet::ebert, false}.at(6.27, 3.097, 0);
  EXPECT_NEAR(quark_model.v, 0.49, 0.01);
  EXPECT_NEAR(quark_model.a0, 0.40, 0.02);
  EXPECT_NEAR(quark_model.a1, 0.50, 0.01);
  EXPECT_NEAR(quark_model.a2, 0.73, 0.01);
}

// A tau of polarisation P gives x^2 (3 - 2x +- P cos (2x - 1)), with x = 2E / M.
TEST(WeakModels, TauDecaysFollowMichelsSpectrum) {
  for (const int charge : {1, -1}) {
    const auto events = charge > 0
                            ? decays_by(decay_block("B_c+", "tau+ nu_tau HELAMP 1 0") +
                                        decay_block("tau+", "e+ nu_e anti-nu_tau TAULNUNU"))
                            : decays_by(decay_block("B_c-", "tau- anti-nu_tau HELAMP 1 0") +
                                            decay_block("tau-", "e- nu_tau anti-nu_e TAULNUNU"),
                                        -541);
    EXPECT_TRUE(has_mean(events, 0.7, [](const Event& event) {
      return 2 * dot(four_momentum(event[5]), four_momentum(event[7])) / std::pow(event[5].mass, 2);
    }));
    EXPECT_TRUE(has_mean(events, -1.0 / 9, cosine_power(-11 * charge, 1)));
    EXPECT_TRUE(has_mean(events, 1.0 / 3, cosine_power(12 * charge, 1)));
  }
}

// Its pion shows the tau's helicity. A flipped helicity is that of Bc -> tau nu.
TEST(WeakModels, TheTauOfASemileptonicDecayIsPolarised) {
  const auto mean_cosine = [](const std::vector<Event>& events, int pion) {
    Mean mean;
    for (const Event& event : events) {
      const Particle& tau = event[6];
      mean.add(
          -cosine(direction_in(event[place_of(event, pion)], tau), direction_in(event[7], tau)));
    }
    return mean;
  };
  const auto rates = [](double q2) {
    return SemileptonicRates({FormFactorSet::kiselev, false}, 3.0969, 1.77693, q2);
  };
  const double polarisation = mean_under(
      [&](double q2) { return rates(q2).phase_space * rates(q2).all(); },
      {std::pow(1.77693, 2), std::pow(test_bc_mass - 3.0969, 2)},
      [&](double q2) {
        const SemileptonicRates r = rates(q2);
        return 1 - 2 * (r.favoured * r.favoured + r.other * r.other + r.zero * r.zero) / r.all();
      });
  EXPECT_NEAR(polarisation, -0.5, 0.05);
  const Mean negative =
      mean_cosine(decays_by(decay_block("B_c-", "J/psi tau- anti-nu_tau BC_VMN 1") +
                                decay_block("tau-", "pi- nu_tau HELAMP 1 0"),
                            -541),
                  -211);
  const Mean positive = mean_cosine(decays_by(decay_block("B_c+", "J/psi tau+ nu_tau BC_VMN 1") +
                                              decay_block("tau+", "pi+ anti-nu_tau HELAMP 1 0")),
                                    211);
  EXPECT_NEAR(negative.value(), polarisation / 3, 4 * negative.error());
  EXPECT_NEAR(positive.value(), polarisation / 3, 4 * positive.error());
}

}  // namespace
}  // namespace bcgen

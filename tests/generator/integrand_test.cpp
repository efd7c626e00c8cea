#include "bcgen/generator/integrand.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "bcgen/sampling/sampler.hpp"
#include "generator/quick_generator.hpp"

namespace bcgen {
namespace {

TEST(IntegrandSlow, RoughWeightsStayInsideTheirBound) {
  const auto pdf = load_pdf("cteq6l1", 0);
  const auto trials = std::make_unique<Trials>();
  for (const Beams& beams : {Beams{BeamType::pp, 13000},
                             {BeamType::partons, 12.6},
                             {BeamType::partons, 300},
                             {BeamType::partons, 1200}}) {
    Settings settings = quick_settings({"1S0", "3P0", "1S0_8"});
    settings.beams = beams;
    settings.process.initial = "all";
    settings.model.meson_mass = MesonMass::constituent;
    const auto integrand = std::make_unique<Integrand>(
        Weighing{settings.scale, settings.events.bias, pdf.get(), default_instruction_set()});
    for (const Subprocess& subprocess : subprocesses_of(resolve(settings))) {
      const Sampler sampler(subprocess.space, uniform_grid(subprocess.space, 4),
                            default_instruction_set());
      RandomStream random(3, RandomStream::Stage::events, 0, 0);
      double total = 0, beyond = 0;
      for (int batch = 0; batch < 20; ++batch) {
        sampler.draw(random, batch_capacity, *trials);
        const Evaluation& result = integrand->evaluate(subprocess, trials->points, Accuracy::rough);
        const Column rough = result.weight, error = result.error;
        sampler.make_exact(*trials);
        const Column& exact =
            integrand->evaluate(subprocess, trials->points, Accuracy::full).weight;
        for (std::size_t row = 0; row < batch_capacity; ++row) {
          total += exact[row];
          beyond += std::max(std::abs(exact[row] - rough[row]) - rough[row] * error[row], 0.0);
        }
      }
      EXPECT_LT(beyond, 1e-6 * total) << subprocess.name << " at " << beams.energy;
    }
  }
}

double total_for(const Settings& settings) {
  return generator_for(settings).cross_sections().total.value;
}

Settings subprocess_at_40_gev() {
  Settings settings = quick_settings({"1S0"});
  settings.beams = {BeamType::partons, 40};
  settings.scale.alpha_s = 0.2;
  settings.integration.precision = 0.002;
  return settings;
}

TEST(IntegrandSlow, BothChargesHaveTwiceTheCrossSectionOfEither) {
  for (const char* initial : {"gg", "qqbar"}) {
    Settings settings = subprocess_at_40_gev();
    settings.process.initial = initial;
    const double both = total_for(settings);
    for (const Charge charge : {Charge::positive, Charge::negative}) {
      settings.process.charge = charge;
      EXPECT_NEAR(total_for(settings) / both, 0.5, 0.005);
    }
  }
}

TEST(IntegrandSlow, CouplingsAreTakenAtTheirScales) {
  const auto alpha_s = [pdf = load_pdf("cteq6l1", 0)](double scale) {
    double log_q2 = 2 * std::log(scale), value = 0;
    pdf->alpha_s({&log_q2, 1}, {&value, 1});
    return value;
  };
  // In this slice of pT the meson's transverse mass is all but constant.
  Settings settings = subprocess_at_40_gev();
  settings.cuts.pt = {10, 10.001};
  const double mt = std::hypot(10, 6.275), unit = total_for(settings) / std::pow(0.2, 4);
  settings.scale = {.renormalization_factor = 2};
  EXPECT_NEAR(total_for(settings) / unit / std::pow(alpha_s(2 * mt), 4), 1, 0.01);
  settings.scale = {.choice = ScaleChoice::meson_mt_mixed};
  EXPECT_NEAR(total_for(settings) / unit / std::pow(alpha_s(mt) * alpha_s(2.55), 2), 1, 0.01);
}

TEST(IntegrandSlow, RapidityRangesAddUp) {
  for (const char* initial : {"gg", "qqbar"}) {
    Settings settings = quick_settings();
    settings.process.initial = initial;
    settings.beams = {BeamType::ppbar, 1960};
    settings.integration.precision = 0.005;
    const auto within = [&](double low, double high) {
      settings.cuts.rapidity = {low, high};
      return total_for(settings);
    };
    EXPECT_NEAR((within(-2, 0.5) + within(0.5, 2)) / within(-2, 2), 1, 0.02);
  }
}

}  // namespace
}  // namespace bcgen

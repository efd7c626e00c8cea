#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "generator/quick_generator.hpp"

namespace bcgen {
namespace {

Settings with_energies(std::array<double, 2> energies, const char* initial) {
  Settings settings = quick_settings({"1S0"});
  settings.beams.set_energies(energies);
  settings.process.initial = initial;
  settings.process.quarks = {2};
  settings.process.charge = Charge::positive;
  settings.scale.alpha_s = 0.2;
  settings.integration.precision = 0.01;
  settings.events.max_excess = 0.003;
  return settings;
}

double transverse_momentum(const Particle& p) { return std::hypot(p.px, p.py); }
double lab_rapidity(const Particle& p) {
  return std::asinh(p.pz / std::hypot(transverse_momentum(p), p.mass));
}
double lab_pseudorapidity(const Particle& p) { return std::asinh(p.pz / transverse_momentum(p)); }

/// y -> sign y + shift, for the outgoing particles.
std::vector<Event> moved_along_beam(std::vector<Event> events, double sign, double shift) {
  for (Event& event : events) {
    for (const auto place : {Event::bound_state, Event::first_partner, Event::second_partner}) {
      Particle& p = event[place];
      p.pz = std::hypot(transverse_momentum(p), p.mass) * std::sinh(sign * lab_rapidity(p) + shift);
    }
  }
  return events;
}

/// Kolmogorov's statistic of two samples; it exceeds 2.2 by chance once in 8000 times.
double distance_of(const std::vector<Event>& first, const std::vector<Event>& second,
                   Event::Place place, double (*quantity)(const Particle&)) {
  const double n = first.size(), m = second.size();
  std::vector<std::pair<double, double>> steps;
  steps.reserve(first.size() + second.size());
  for (const Event& event : first) steps.emplace_back(quantity(event[place]), 1 / n);
  for (const Event& event : second) steps.emplace_back(quantity(event[place]), -1 / m);
  std::ranges::sort(steps);
  double gap = 0, greatest = 0;
  for (const auto& step : steps) greatest = std::max(greatest, std::abs(gap += step.second));
  return greatest * std::sqrt(n * m / (n + m));
}

void expect_same_spectra(const std::vector<Event>& first, const std::vector<Event>& second) {
  for (const auto place : {Event::bound_state, Event::first_partner, Event::second_partner}) {
    for (const auto quantity : {transverse_momentum, lab_rapidity, lab_pseudorapidity}) {
      EXPECT_LT(distance_of(first, second, place, quantity), 2.2) << "particle " << place;
    }
  }
}

TEST(UnequalBeams, HaveTheInvariantMassAndRapidityOfTwoNucleons) {
  Beams beams;
  beams.set_energies({6800, nucleon_mass});
  EXPECT_NEAR(beams.energy, std::sqrt(2 * 0.93827 * (6800 + 0.93827)), 1e-10);
  EXPECT_NEAR(beams.rapidity_shift(), std::acosh(6800 / 0.93827) / 2, 1e-12);
  beams.set_energies({2560, 6500});
  EXPECT_NEAR(beams.energy, 8158.43, 0.01);
  EXPECT_NEAR(beams.rapidity_shift(), -0.4659, 1e-4);
}

class UnequalBeamsSlow : public testing::TestWithParam<const char*> {};

TEST_P(UnequalBeamsSlow, GiveTheBoostedSpectraOfEqualOnes) {
  for (const auto& [energies, window] :
       {std::pair{std::array{6800.0, nucleon_mass}, Range{4.2, 5.6}},
        {std::array{2560.0, 6500.0}, Range{-2.4, 2.4}}}) {
    const Settings unequal = with_energies(energies, GetParam());
    Settings equal = unequal;
    equal.beams = {BeamType::pp, unequal.beams.energy};
    const Generator uncut = generator_for(equal);
    const std::vector<Event> boosted =
        moved_along_beam(events_of(uncut, 8), 1, unequal.beams.rapidity_shift());

    for (const auto quantity : {lab_rapidity, lab_pseudorapidity}) {
      Settings settings = unequal;
      (quantity == lab_rapidity ? settings.cuts.rapidity : settings.cuts.pseudorapidity) = window;
      const auto fails = [&, cut = window](const Event& event) {
        return !cut.contains(quantity(event[Event::bound_state]));
      };
      std::vector<Event> passing = boosted;
      std::erase_if(passing, fails);
      const Generator cut = generator_for(settings);
      const std::vector<Event> events = events_of(cut, 3, 2);
      EXPECT_TRUE(std::ranges::none_of(events, fails));
      expect_same_spectra(events, passing);

      const Estimate all = uncut.cross_sections().total, part = cut.cross_sections().total;
      const double share = static_cast<double>(passing.size()) / boosted.size();
      const double error = std::hypot(all.error / all.value, part.error / part.value,
                                      std::sqrt((1 - share) / passing.size()));
      EXPECT_NEAR(part.value / (share * all.value), 1, 4 * error);
    }
  }
}

Settings with_two_pdfs(std::array<double, 2> energies, const char* initial,
                       const std::string& first, const std::string& second) {
  Settings settings = with_energies(energies, initial);
  settings.pdf.set = first;
  settings.second_pdf.set = second;
  settings.model.meson_mass = MesonMass::constituent;
  return settings;
}

TEST_P(UnequalBeamsSlow, SwappedWithTheirPdfsMirrorEverySpectrum) {
  // With equal energies and central cuts, only the PDFs tell the two directions apart.
  for (const auto& [energies, window] : {std::pair{std::array{6500.0, 6500.0}, Range{}},
                                         {std::array{6800.0, nucleon_mass}, Range{3, 6}}}) {
    Settings settings = with_two_pdfs(energies, GetParam(), "cteq6l1", "grv94l");
    Settings swapped = with_two_pdfs({energies[1], energies[0]}, GetParam(), "grv94l", "cteq6l1");
    settings.cuts.pseudorapidity = window;
    swapped.cuts.pseudorapidity = {-window.high, -window.low};
    const Generator one = generator_for(settings), other = generator_for(swapped);
    const Estimate a = one.cross_sections().total, b = other.cross_sections().total;
    EXPECT_NEAR(a.value, b.value, 4 * std::hypot(a.error, b.error));
    const std::vector<Event> events = events_of(one, 5);
    expect_same_spectra(events, moved_along_beam(events_of(other, 5, 2), -1, 0));

    // Each parton has a light-cone fraction of its own beam, and its own beam's density.
    for (const std::size_t beam : {0, 1}) {
      const auto pdf = load_pdf(beam == 0 ? "cteq6l1" : "grv94l", 0);
      const double whole =
          energies[beam] + std::sqrt(std::pow(energies[beam], 2) - std::pow(nucleon_mass, 2));
      for (const Event& event : std::span(events).first(500)) {
        const double x = 2 * event[beam].energy / whole, log_x = std::log(x),
                     log_q2 = 2 * std::log(event.factorization_scale);
        double xf = 0;
        pdf->xf(event[beam].id, {&log_x, 1}, {&log_q2, 1}, {&xf, 1});
        ASSERT_NEAR(event.x[beam] / x, 1, 1e-8);
        ASSERT_NEAR(event.xf[beam] / xf, 1, 1e-6);
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Partons, UnequalBeamsSlow, testing::Values("gg", "qqbar"));

}  // namespace
}  // namespace bcgen

#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <tuple>

#include "bcgen/amplitude/spin_density.hpp"
#include "bcgen/process/squared_amplitudes.hpp"
#include "decay/kinematics.hpp"
#include "generator/quick_generator.hpp"

namespace bcgen {
namespace {

/// All eight singlets, about equally often, in a frame far from the partons'.
Settings cascade_settings(const char* initial) {
  Settings settings =
      quick_settings({"1S0", "3S1", "3P0", "1P_low", "1P_high", "3P2", "2_1S0", "2_3S1"});
  settings.process.initial = initial;
  settings.decay.cascade = true;
  settings.model.r0_prime = 2.2;
  settings.model.states["2_3S1"].r0 = 2.2;
  settings.model.states["1S0"].r0 = settings.model.states["2_1S0"].r0 = 0.5;
  settings.cuts = {.pt = {8, unlimited}, .rapidity = {-4.5, 4.5}};
  return settings;
}

/// The written event with the mass mb + mc, in the order of the kernel: for q qbar the quark comes
/// first, or for a negative meson the antiquark.
PhaseSpacePoint hard_point(const Event& event, const State& state) {
  std::array<Momentum, 5> p{};
  for (std::size_t i = 2; i < 5; ++i) p[i] = four_momentum(event[i]);
  const double pt = std::hypot(p[2].x, p[2].y);
  const double stretch = std::hypot(pt, state.mb + state.mc) / std::hypot(pt, state.mass);
  p[2].t *= stretch, p[2].z *= stretch;
  const Momentum total = p[2] + p[3] + p[4];
  p[0] = (total.t + total.z) / 2 * Momentum{1, 0, 0, 1};
  p[1] = total - p[0];
  if (event[0].id != 21 && event[0].id * event[2].id < 0) std::swap(p[0], p[1]);
  PhaseSpacePoint point{};
  for (std::size_t i = 0; i < 5; ++i) {
    std::ranges::copy(std::array{p[i].t, p[i].x, p[i].y, p[i].z}, point.begin() + 4 * i);
  }
  return point;
}

/// The photon's density from the alignment A = n.<J J>.n, by the closed formulae of docs/spin.md.
double photon_density(const Matrix3& alignment, const Momentum& photon, int spin,
                      bool to_ground_state) {
  const std::array n{photon.x, photon.y, photon.z};
  double a = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) a += n[i] * alignment[i][j] * n[j];
  }
  if (spin == 2) return 1 + (a - 2) / 4;
  return to_ground_state ? 1.5 * a : 1 - 0.75 * (a - 2.0 / 3);
}

/// The direction of an event's photon in the meson's axes: rightly, and with each step left out.
std::map<std::string, Momentum> readings_of(const Event& event, const PhaseSpacePoint& point,
                                            std::size_t place) {
  const Momentum partons{point[0] + point[4], 0, 0, point[3] + point[7]};
  const auto in_partons = [&](const Particle& p) {
    return boost_to_rest(four_momentum(p), partons, std::sqrt(dot(partons, partons)));
  };
  // After a pion pair, the Bc* has the spin of the Bc*(2S), carried by one more pure boost.
  const std::size_t mother = event.products[place - 5].mother;
  const auto at_rest = [&](const auto& seen) {
    const auto in_meson = [&](const Particle& p) {
      return boost_to_rest(seen(p), seen(event[2]), event[2].mass);
    };
    const Momentum photon = in_meson(event[place]);
    return unit_vector(
        mother == 2 ? photon : boost_to_rest(photon, in_meson(event[mother]), event[mother].mass));
  };
  const Momentum n = at_rest(in_partons);
  const double pt = std::hypot(event[2].px, event[2].py), c = event[2].px / pt,
               s = event[2].py / pt;
  const double along = c * n.x + s * n.y, across = c * n.y - s * n.x;
  return {{"right", n},
          {"no boost", at_rest(four_momentum)},
          {"no turn", {0, along, across, n.z}},
          {"no mirror", {0, c * along + s * across, s * along - c * across, n.z}},
          {"no exchange", {0, n.x, n.y, -n.z}}};
}

// If photons have the density f, the mean of f - 1 is that of (f - 1)^2 over isotropic directions.
// And for any other density g, the mean of (f - g) / (f + g) is positive; it would be negative if
// they had g.
void expect_photons_to_follow_their_own_density(const char* initial) {
  const Source source = source_for(cascade_settings(initial));
  const Generator& generator = source.generator;
  RandomStream random(2, RandomStream::Stage::events, 0, 0);
  std::map<int, Mean> residuals, signals;
  std::map<std::string, Mean> preferences;
  for (const Event& event : events_of(source, 30)) {
    const State& state = generator.states()[event.state];
    const bool radial = state.info.term.radial > 1;
    if (state.info.term.total == 0 || (radial && event[6].id == 22)) continue;
    const PhaseSpacePoint point = hard_point(event, state);
    const HardChannel& channel = generator.setup().process.hard->channels[event.channel];
    const Matrix3 alignment = alignment_of(spin_densities(channel, state, {&point, 1}).front());
    const auto density = [&](const Momentum& n) {
      return photon_density(alignment, n, state.info.term.total,
                            radial || std::abs(event[5].id) == 541);
    };

    const auto readings = readings_of(event, point, radial ? 9 : 6);
    const double f = density(readings.at("right"));
    const double isotropic = density(axes_of(random_rotation(random))[2]);
    residuals[event[2].id].add((f - 1) - (isotropic - 1) * (isotropic - 1));
    signals[event[2].id].add(f - 1);
    for (const auto& [name, n] : readings) {
      if (name != "right") preferences[name].add((f - density(n)) / (f + density(n)));
    }
  }
  EXPECT_EQ(residuals.size(), 10);
  for (const auto& [code, residual] : residuals) {
    EXPECT_LT(std::abs(residual.value()), 4 * residual.error()) << code;
    EXPECT_GT(signals[code].value(), 4 * signals[code].error()) << code;
  }
  for (const auto& [mistake, preference] : preferences) {
    EXPECT_GT(preference.value(), 4 * preference.error()) << mistake;
  }
}

TEST(SlowSpin, PhotonsOfGluonFusionFollowTheirEventsDensity) {
  expect_photons_to_follow_their_own_density("gg");
}

TEST(SlowSpin, PhotonsOfQuarkAnnihilationFollowTheirEventsDensity) {
  expect_photons_to_follow_their_own_density("qqbar");
}

void expect_densities_of_the_momenta(const Beams& beams, const SecondPdfOptions& second_pdf) {
  Settings settings = cascade_settings("all");
  settings.process.states = {"3S1", "1P_low", "3P2"};
  settings.beams = beams;
  settings.second_pdf = second_pdf;
  const Source source = source_for(settings);
  const Generator& generator = source.generator;
  int annihilations = 0;
  for (const Event& event : events_of(source, 1)) {
    const State& state = generator.states()[event.state];
    const PhaseSpacePoint point = hard_point(event, state);
    const HardChannel& channel = generator.setup().process.hard->channels[event.channel];
    EXPECT_EQ(channel.name == "gg", event[0].id == 21);
    annihilations += channel.name == "qqbar" ? 1 : 0;
    SpinDensity written{2 * static_cast<std::size_t>(state.info.term.total) + 1};
    ASSERT_EQ(event.spin.size(), written.size * written.size);
    std::ranges::copy(event.spin, written.entries.begin());

    // The photon is only a direction here, which both sets of axes must judge alike.
    const auto readings = readings_of(event, point, 6);
    const SpinDensity expected = spin_densities(channel, state, {&point, 1}).front();
    const int spin = state.info.term.total;
    EXPECT_NEAR(photon_density(alignment_of(written), readings.at("no boost"), spin, true),
                photon_density(alignment_of(expected), readings.at("right"), spin, true), 2e-3);
  }
  EXPECT_GT(annihilations, 100);
}

TEST(SlowSpin, EachEventHasTheDensityOfItsMomenta) {
  expect_densities_of_the_momenta({BeamType::ppbar, 200}, {});
}

TEST(SlowSpin, ThatHoldsInTheLaboratoryOfUnequalBeams) {
  Beams beams{BeamType::ppbar};
  beams.set_energies({20, 500});
  expect_densities_of_the_momenta(beams, {.set = "grv94l"});
}

TEST(Spin, TheCascadeConservesMomentumAndLeavesTheHardEventAlone) {
  Settings settings = cascade_settings("gg");
  settings.process.states = {"2_3S1", "2_1S0"};
  const std::vector<Event> cascaded = events_of(source_for(settings), 1);
  settings.decay.cascade = false;
  const std::vector<Event> plain = events_of(source_for(settings), 1);
  Mean lifetime;
  for (std::size_t n = 0; n < plain.size(); ++n) {
    const Event& event = cascaded[n];
    EXPECT_TRUE(plain[n].products.empty() && plain[n].spin.empty());
    EXPECT_EQ(event[2].pz, plain[n][2].pz);
    Momentum missing = four_momentum(event[2]);
    int ground_states = 0;
    for (std::size_t place = 5; place < event.size(); ++place) {
      const Particle& p = event[place];
      EXPECT_NEAR(std::hypot(std::hypot(p.px, p.py), p.pz, p.mass), p.energy, 1e-9);
      if (event.has_decayed(place)) continue;
      missing = missing - four_momentum(p);
      if (p.id == (event[2].id > 0 ? 541 : -541)) ++ground_states, lifetime.add(p.lifetime);
    }
    EXPECT_LT(std::abs(missing.t) + std::sqrt(cosine(missing, missing)), 1e-9);
    EXPECT_EQ(ground_states, 1);
  }
  EXPECT_NEAR(lifetime.value(), 0.153, 4 * lifetime.error());
}

}  // namespace
}  // namespace bcgen

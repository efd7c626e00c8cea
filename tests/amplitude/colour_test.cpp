#include <gtest/gtest.h>

#include <complex>
#include <numbers>

#include "amplitude/reference_points.hpp"
#include "bcgen/amplitude/diquark.hpp"

namespace bcgen {
namespace {

using Complex = std::complex<double>;

struct ColourMatrix {
  std::array<Complex, 9> entries{};

  ColourMatrix operator*(const ColourMatrix& other) const {
    ColourMatrix product;
    for (std::size_t n = 0; n < 27; ++n) {
      const std::size_t i = n / 9, j = n / 3 % 3, k = n % 3;
      product.entries[3 * i + j] += entries[3 * i + k] * other.entries[3 * k + j];
    }
    return product;
  }

  /// Its trace times the unit matrix.
  ColourMatrix traced() const {
    const Complex trace = entries[0] + entries[4] + entries[8];
    return {{trace, 0, 0, 0, trace, 0, 0, 0, trace}};
  }
};

/// Half the Gell-Mann matrices.
std::array<ColourMatrix, 8> generators() {
  const Complex h = 0.5, i{0, 0.5}, r = 0.5 / std::numbers::sqrt3;
  return {{{{0, h, 0, h, 0, 0, 0, 0, 0}},
           {{0, -i, 0, i, 0, 0, 0, 0, 0}},
           {{h, 0, 0, 0, -h, 0, 0, 0, 0}},
           {{0, 0, h, 0, 0, 0, h, 0, 0}},
           {{0, 0, -i, 0, 0, 0, i, 0, 0}},
           {{0, 0, 0, 0, 0, h, 0, h, 0}},
           {{0, 0, 0, 0, 0, -i, 0, i, 0}},
           {{r, 0, 0, 0, r, 0, 0, 0, -2.0 * r}}}};
}

/// The colour matrix of the ten flows of hep-ph/0504017, from explicit matrices.
std::array<std::array<double, 10>, 10> explicit_octet_matrix() {
  std::array<std::array<double, 10>, 10> sums{};
  const auto t = generators();
  for (std::size_t n = 0; n < 512; ++n) {
    const ColourMatrix &a = t[n / 64], &b = t[n / 8 % 8], &d = t[n % 8];
    const std::array flows{b * a * d,
                           a * b * d,
                           b * (a * d).traced(),
                           a * (b * d).traced(),
                           (b * a * d).traced(),
                           (a * b * d).traced(),
                           d * b * a,
                           d * a * b,
                           a * d * b,
                           b * d * a};
    for (std::size_t m = 0; m < 900; ++m) {
      const std::size_t i = m / 90, j = m / 9 % 10, entry = m % 9;
      sums[i][j] += std::real(std::conj(flows[i].entries[entry]) * flows[j].entries[entry]);
    }
  }
  return sums;
}

TEST(Colour, TheSingletMatrixIsTheKnownOne) {
  const auto& flows = gg_singlet_flows;
  EXPECT_DOUBLE_EQ(colour_sum(flows[0], flows[0]), 16.0 / 3);
  EXPECT_DOUBLE_EQ(colour_sum(flows[0], flows[1]), -2.0 / 3);
  EXPECT_DOUBLE_EQ(colour_sum(flows[0], flows[2]), 2);
  EXPECT_DOUBLE_EQ(colour_sum(flows[2], flows[2]), 6);
}

TEST(Colour, TheOctetsTenFlowsGiveBackTheSquaredAmplitude) {
  const auto matrix = explicit_octet_matrix();
  for (std::size_t i = 0; i < 100; ++i) {
    EXPECT_NEAR(colour_sum(gg_octet_flows[i / 10], gg_octet_flows[i % 10]), matrix[i / 10][i % 10],
                1e-12);
  }
  for (const ReferencePoint& point : reference_points()) {
    const Kinematics<double> event = point.kinematics();
    const std::tuple transverse{along_x, along_y};
    const auto flows = gluon_fusion<GluonOctet, Plain>(event, transverse, transverse);
    const double factor = GluonOctet::average * state_norms(event) / std::pow(point.momenta[0], 5) *
                          Spectrum(point.model).at("1S0_8").wave_function_squared;
    for (const auto& [wave, name] : {std::pair{0, "1S0_8"}, {1, "3S1_8"}}) {
      double sum = 0;
      for (std::size_t n = 0; n < 100; ++n) {
        const std::size_t i = n / 10, j = n % 10;
        sum += matrix[i][j] * flows.between_flows(wave, std::max(i, j), std::min(i, j));
      }
      EXPECT_NEAR(factor * sum / point.values["gg"][name].get<double>(), 1, point.tolerance());
    }
  }
}

/// The colour matrix of the six flows epsilon_dij X_ik Y_jl, where k belongs to the cbar, l to the
/// bbar and d to the diquark, from explicit matrices. Each d has two pairs ij, hence the 1 / 2.
std::array<std::array<double, 6>, 6> explicit_antitriplet_matrix() {
  std::array<std::array<double, 6>, 6> sums{};
  const auto t = generators();
  const ColourMatrix one{{1, 0, 0, 0, 1, 0, 0, 0, 1}};
  for (std::size_t n = 0; n < 64; ++n) {
    const ColourMatrix &a = t[n / 8], &b = t[n % 8];
    const std::array<std::array<ColourMatrix, 2>, 6> flows{
        {{a * b, one}, {b * a, one}, {a, b}, {b, a}, {one, a * b}, {one, b * a}}};
    for (std::size_t m = 0; m < 27; ++m) {
      const std::size_t i = (m / 9 + 1) % 3, j = (m / 9 + 2) % 3, k = m / 3 % 3, l = m % 3;
      const auto tensor = [&](std::size_t flow) {
        const auto &x = flows[flow][0].entries, &y = flows[flow][1].entries;
        return x[3 * i + k] * y[3 * j + l] - x[3 * j + k] * y[3 * i + l];
      };
      for (std::size_t pair = 0; pair < 36; ++pair) {
        sums[pair / 6][pair % 6] += std::real(std::conj(tensor(pair / 6)) * tensor(pair % 6)) / 2;
      }
    }
  }
  return sums;
}

TEST(Colour, TheSixEpsilonFlowsGiveBackTheSquaredAmplitudeOfADiquark) {
  const auto matrix = explicit_antitriplet_matrix();
  const ReferencePoint point = reference_points("diquarks")[5];
  const Kinematics<double> event = point.kinematics();
  const std::tuple transverse{along_x, along_y};
  const auto flows = gluon_fusion<GluonDiquark, Plain>(event, transverse, transverse);
  for (const auto& [wave, name] : {std::pair{0, "bc_1S0"}, {1, "bc_3S1"}}) {
    double sum = 0;
    for (std::size_t n = 0; n < 36; ++n) {
      sum += matrix[n / 6][n % 6] * flows.between_flows(wave, n / 6, n % 6);
    }
    const double factor = state_norms(event) / 256 / std::pow(point.momenta[0], 5) *
                          Spectrum().at(name).wave_function_squared;
    EXPECT_NEAR(factor * sum / point.values["gg"][name].get<double>(), 1, 1e-7);
  }
}

}  // namespace
}  // namespace bcgen

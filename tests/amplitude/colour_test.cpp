#include <gtest/gtest.h>

#include <complex>
#include <numbers>

#include "amplitude/reference_points.hpp"
#include "bcgen/amplitude/gluon_fusion.hpp"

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
                          resolve_state(point.model, "1S0_8").wave_function_squared;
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

}  // namespace
}  // namespace bcgen

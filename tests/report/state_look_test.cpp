#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "bcgen/math/random.hpp"
#include "bcgen/report/state_look.hpp"

namespace bcgen::report {
namespace {

using Colour = std::array<double, 3>;
using ColourMatrix = std::array<Colour, 3>;

/// On linear RGB: normal sight, then protanopia, deuteranopia and tritanopia as Machado, Oliveira
/// and Fernandes (2009) model them.
constexpr std::array<ColourMatrix, 4> eyes{{
    {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
    {{{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}}},
    {{{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}}},
    {{{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}}},
}};

Colour through(const ColourMatrix& matrix, const Colour& colour) {
  Colour result{};
  std::ranges::transform(matrix, result.begin(), [&](const Colour& row) {
    return std::clamp(row[0] * colour[0] + row[1] * colour[1] + row[2] * colour[2], 0.0, 1.0);
  });
  return result;
}

/// In CIELAB.
Colour seen_by(const ColourMatrix& eye, std::string_view hex) {
  Colour rgb{};
  for (std::size_t i = 0; i < rgb.size(); ++i) {
    const double value = std::stoi(std::string(hex.substr(1 + 2 * i, 2)), nullptr, 16) / 255.0;
    rgb[i] = value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
  }
  constexpr ColourMatrix to_share_of_white{
      {{0.433, 0.377, 0.190}, {0.2126, 0.7152, 0.0722}, {0.0178, 0.1095, 0.8727}}};
  Colour f = through(to_share_of_white, through(eye, rgb));
  for (double& x : f) x = x > 0.008856 ? std::cbrt(x) : 7.787 * x + 16.0 / 116;
  return {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
}

/// Delta E between the closest two, for the eye that does worst. About 2 is just noticeable.
double least_difference(const std::vector<std::string_view>& colours) {
  double least = unlimited;
  for (const ColourMatrix& eye : eyes) {
    for (std::size_t i = 0; i < colours.size(); ++i) {
      for (std::size_t k = 0; k < i; ++k) {
        const Colour a = seen_by(eye, colours[i]), b = seen_by(eye, colours[k]);
        least = std::min(least, std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]));
      }
    }
  }
  return least;
}

std::vector<State> every_state() {
  std::vector<State> states;
  states.reserve(built_in_states.size());
  for (const StateInfo& info : built_in_states) states.push_back({.info = info});
  return states;
}

TEST(ReportStates, AnyFiveDifferInColourForTheColourBlindAndInShape) {
  ASSERT_LT(least_difference({"#c05a28", "#6f8a1e"}), 10) << "red and green must look alike";
  std::vector<State> states = every_state();
  RandomStream random(1, RandomStream::Stage::integration, 0, 0);
  for (int choice = 0; choice < 200; ++choice) {
    random.shuffle(std::span(states));
    std::vector<std::string_view> colours{ink_colour, "#ffffff"};
    std::set<std::optional<std::size_t>> markers{std::nullopt};
    for (std::size_t place = 0; place < 5; ++place) {
      const Series series = series_of(std::span(states).first(5), place);
      colours.push_back(series.colour);
      markers.insert(series.marker);
    }
    ASSERT_GT(least_difference(colours), 25);
    ASSERT_EQ(markers.size(), 6);
  }
}

TEST(ReportStates, NoTwoOfARunLookTheSame) {
  const std::vector<State> states = every_state();
  std::set<std::pair<std::string_view, std::optional<std::size_t>>> looks;
  std::set<std::string> labels;
  for (std::size_t place = 0; place < states.size(); ++place) {
    const Series series = series_of(states, place);
    looks.emplace(series.colour, series.marker);
    labels.insert(series.label);
  }
  EXPECT_EQ(looks.size(), states.size());
  EXPECT_EQ(labels.size(), states.size());
}

}  // namespace
}  // namespace bcgen::report

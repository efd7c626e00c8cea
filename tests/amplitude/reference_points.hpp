#pragma once

#include <fstream>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "bcgen/amplitude/heavy_lines.hpp"
#include "bcgen/process/squared_amplitudes.hpp"

namespace bcgen {

/// One line of a file of amplitudes in tests/reference.
struct ReferencePoint {
  Model model;
  PhaseSpacePoint momenta{};
  nlohmann::json values;

  double sqrt_shat() const { return 2 * momenta[0]; }
  double tolerance() const { return sqrt_shat() <= 200 ? 1e-8 : 1e-6; }

  /// In the units of the kernel.
  Kinematics<double> kinematics() const {
    const double unit = 1 / momenta[0];
    const auto at = [&](std::size_t i) {
      return unit * FourVector<double>{momenta[i], momenta[i + 1], momenta[i + 2], momenta[i + 3]};
    };
    return {at(8), at(12), at(16), unit * model.mb, unit * model.mc};
  }
};

inline std::vector<ReferencePoint> reference_points(const std::string& name = "amplitudes") {
  std::vector<ReferencePoint> points;
  std::ifstream file("tests/reference/" + name + ".jsonl");
  for (std::string line; std::getline(file, line);) {
    ReferencePoint point{.values = nlohmann::json::parse(line)};
    point.model.mb = point.values["mb"];
    point.model.mc = point.values["mc"];
    for (std::size_t i = 0; i < 20; ++i) point.momenta[i] = point.values["momenta"][i / 4][i % 4];
    points.push_back(point);
  }
  if (points.empty()) throw std::runtime_error("the reference amplitudes are missing");
  return points;
}

/// The eight waves; the 2S states have no amplitude of their own.
inline constexpr auto eight_channels = std::span(built_in_states).first<8>();

inline const HardChannel& channel_of(Partons partons) {
  return hard_process_for(BeamType::pp).channels[partons == Partons::gg ? 0 : 1];
}

}  // namespace bcgen

#include "bcgen/decay/builtin/line_shape.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bcgen/decay/decay_model.hpp"

namespace bcgen {
namespace {

/// p^(2L + 1) / |z^(L + 1) h_L(z)|^2, with z = p R and the spherical Hankel function h_L.
double penetration(double momentum, int orbit, double radius) {
  const double z = momentum * radius;
  Complex lower = 1, hankel{1, -z};
  double power = momentum;
  for (int l = 1; l <= orbit; ++l) {
    lower = std::exchange(hankel, (2.0 * l + 1) * hankel - z * z * lower);
    power *= momentum * momentum;
  }
  return power / std::norm(lower);
}

/// The relativistic shape of one event.
class RelativisticShape {
 public:
  RelativisticShape(const LineShape& line, const LineShape::Vertex& decay,
                    const std::optional<LineShape::Vertex>& birth)
      : line_(line), decay_(decay), decay_at_peak_(decay_penetration(line.mass)) {
    if (line.options.birth_factor && birth && line.mass + birth->second < birth->first) {
      birth_ = birth;
      birth_at_peak_ = birth_penetration(*birth, line.mass);
    }
  }

  /// The density, over that of the non-relativistic shape.
  double excess_at(double mass) const {
    const double peak = line_.mass, phase_space = decay_penetration(mass) / decay_at_peak_;
    const double real = peak * peak - mass * mass,
                 imaginary = peak * line_.width * phase_space * peak / mass;
    const double plain = (mass - peak) * (mass - peak) + line_.width * line_.width / 4;
    return (line_.options.decay_factor ? phase_space : 1) * birth_factor(mass) * plain /
           (real * real + imaginary * imaginary);
  }

 private:
  double decay_penetration(double mass) const {
    return penetration(breakup_momentum(mass, decay_.first, decay_.second), decay_.orbit,
                       line_.options.decay_radius);
  }

  double birth_penetration(const LineShape::Vertex& birth, double mass) const {
    return penetration(breakup_momentum(birth.first, mass, birth.second), birth.orbit,
                       line_.options.birth_radius);
  }

  /// Parent and sister have their central masses here. Only their own widths give room beyond.
  double birth_factor(double mass) const {
    if (!birth_) return 1;
    if (mass + birth_->second >= birth_->first) return birth_->orbit == 0 ? 1 : 0;
    return birth_penetration(*birth_, mass) / birth_at_peak_;
  }

  const LineShape& line_;
  LineShape::Vertex decay_;
  double decay_at_peak_;
  std::optional<LineShape::Vertex> birth_;
  double birth_at_peak_ = 1;
};

}  // namespace

double LineShape::draw(const Surroundings& around, RandomStream& random) const {
  const bool relativistic = options.kind == LineShapeOptions::Kind::relativistic && around.decay &&
                            around.decay->first + around.decay->second < mass;
  Range open = around.open;
  if (relativistic) open.low = std::max(open.low, around.decay->first + around.decay->second);
  const auto across = [&](double part) { return open.low + part * (open.high - open.low); };
  if (options.kind == LineShapeOptions::Kind::flat) return across(random.uniform());

  const double first = std::atan(2 * (open.low - mass) / width),
               last = std::atan(2 * (open.high - mass) / width);
  const auto plain = [&](double part) {
    return std::clamp(mass + width / 2 * std::tan(first + part * (last - first)), open.low,
                      open.high);
  };
  if (!relativistic) return plain(random.uniform());

  // The ratio of the two shapes is smooth, so a few points bound it.
  constexpr int steps = 6;
  constexpr double between_steps = 1.25;
  const RelativisticShape shape(*this, *around.decay, around.birth);
  double bound = 0;
  for (int step = 0; step < steps; ++step) {
    bound = std::max({bound, shape.excess_at(across((step + 0.99) / steps)),
                      shape.excess_at(plain((step + 0.2) / steps))});
  }
  bound *= between_steps;
  if (!(bound > 0 && bound < unlimited)) return plain(random.uniform());
  double drawn = 0;
  draw_until_accepted([&] {
    drawn = plain(random.uniform());
    return shape.excess_at(drawn) > bound * random.uniform();
  });
  return drawn;
}

}  // namespace bcgen

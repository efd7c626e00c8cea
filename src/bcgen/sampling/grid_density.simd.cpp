#include "bcgen/sampling/grid_density.hpp"

#include "bcgen/math/flush_to_zero.hpp"

#include "bcgen/math/lanes.hpp"

// Here the lanes are the components of a channel, not the points.

namespace bcgen {
namespace {

template <class Lanes>
using RealOf = std::remove_cvref_t<decltype(Lanes{}[0])>;

/// One number for each component, in as many registers as that takes.
template <class Lanes>
struct Components {
  using Real = RealOf<Lanes>;
  static constexpr std::size_t width = lane_count<Lanes>;
  std::array<Lanes, component_count / width> parts;

  template <class Function>
  static Components from(Function part) {
    Components result;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < component_count / width; ++i) result.parts[i] = part(i);
    return result;
  }

  template <class Stored>
  static Components of(const std::array<Stored, component_count>& values) {
    return from([&](std::size_t i) { return load<Lanes>(&values[i * width]); });
  }

  Components operator*(const Components& other) const {
    return from([&](std::size_t i) { return parts[i] * other.parts[i]; });
  }
  Components operator*(Real factor) const {
    return from([&](std::size_t i) { return parts[i] * factor; });
  }
  Components operator+(const Components& other) const {
    return from([&](std::size_t i) { return parts[i] + other.parts[i]; });
  }

  void add_to(PerComponent& sums) const {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < component_count / width; ++i) {
      store(&sums[i * width], load<Lanes>(&sums[i * width]) + parts[i]);
    }
  }

  Real sum() const {
    Lanes total = parts[0];
#pragma GCC unroll 8
    for (std::size_t i = 1; i < component_count / width; ++i) total += parts[i];
    return sum_of_lanes(total);
  }
};

/// A coordinate, as the knot below it and the part of the way to the next.
template <class Lanes>
struct Place {
  std::size_t knot;
  RealOf<Lanes> fraction;

  Place() = default;
  Place(const DensityTable& table, std::size_t axis, double u)
      : knot(table.knot_at[axis * (GridAxis::resolution + 1) +
                           static_cast<std::ptrdiff_t>(u * GridAxis::resolution)]),
        fraction((u - table.bins[knot].start) * table.bins[knot].inverse_width) {}

  Components<Lanes> height(const DensityTable& table) const {
    const auto below = Components<Lanes>::of(table.heights[knot]);
    const auto above = Components<Lanes>::of(table.heights[knot + 1]);
    return Components<Lanes>::from([&](std::size_t i) {
      return below.parts[i] + fraction * (above.parts[i] - below.parts[i]);
    });
  }
};

/// The heights along one axis for the few rows that need double precision.
class ExactHeights {
 public:
  using Lanes = Doubles;

  void locate(const DensityTable& /*table*/, std::size_t axis, const Column& u,
              std::size_t /*count*/) {
    axis_ = axis;
    u_ = &u;
  }

  Components<Doubles> at(const DensityTable& table, std::size_t row) const {
    return Place<Doubles>(table, axis_, (*u_)[row]).height(table);
  }

 private:
  std::size_t axis_ = 0;
  const Column* u_ = nullptr;
};

/// The same for a whole batch in single precision. It finds many points' places at once, by
/// comparing them with every knot, and so needs no large table in the cache.
class RoughHeights {
 public:
  using Lanes = Floats;

  void locate(const DensityTable& table, std::size_t axis, const Column& u, std::size_t count) {
    using Shorts [[gnu::vector_size(register_bytes)]] = std::int16_t;
    using Integers = Pack<std::int32_t, lane_count<Doubles>>::type;
    const auto scaled = [&](std::size_t row) { return load(&u[row]) * GridAxis::resolution; };
    const std::size_t first = axis * table.knots, last = first + table.knots - 1;
    alignas(64) std::array<std::int16_t, batch_capacity> positions{};
    for (std::size_t row = 0; row < count; row += lane_count<Doubles>) {
      store(&positions[row], __builtin_convertvector(scaled(row), Integers));
    }
    for (std::size_t row = 0; row < count; row += lane_count<Shorts>) {
      const auto own = load<Shorts>(&positions[row]);
      Shorts knot = Shorts{} + static_cast<std::int16_t>(first), of_knot{};
      for (std::size_t next = first + 1; next < last; ++next) {
        const Shorts of_next = Shorts{} + table.positions[next];
        knot = own >= of_next ? knot + 1 : knot;
        of_knot = own >= of_next ? of_next : of_knot;
      }
      store(&knots_[row], knot);
      store(&positions[row], of_knot);
    }
    for (std::size_t row = 0; row < count; row += lane_count<Doubles>) {
      store(&from_knot_[row],
            scaled(row) - __builtin_convertvector(load<Integers>(&positions[row]), Doubles));
    }
  }

  Components<Floats> at(const DensityTable& table, std::size_t row) const {
    return Components<Floats>::of(table.heights[knots_[row]]) +
           Components<Floats>::of(table.rises[knots_[row]]) * from_knot_[row];
  }

 private:
  alignas(64) std::array<std::uint16_t, batch_capacity> knots_;
  std::array<float, batch_capacity> from_knot_;  ///< in 1 / resolution
};

/// One channel at a time, since the tables of all would not fit the first cache.
template <class Heights, std::size_t dimensions, class Scales>
[[gnu::flatten]] void set_volumes(const DensityTable& table, const Scales& scales,
                                  const Preimages& preimages, std::span<const std::uint16_t> rows,
                                  Column& volumes) {
  using Values = Components<typename Heights::Lanes>;
  if (rows.empty()) return;
  // Relative to the first channel's density, so that a float can hold the others.
  std::array<double, batch_capacity> units;
  std::array<Values, batch_capacity> totals;
  std::array<Heights, dimensions> heights;
  for (const std::size_t row : rows) units[row] = 1 / preimages.density[0][row];
  for (std::size_t channel = 0; channel < table.channels; ++channel) {
    for (std::size_t i = 0; i < dimensions; ++i) {
      heights[i].locate(table, channel * dimensions + i, preimages.coordinates[channel][i],
                        rows.back() + 1);
    }
    const auto scale = Values::of(scales[channel]);
    for (const std::size_t row : rows) {
      auto product = scale * (units[row] * preimages.density[channel][row]);
#pragma GCC unroll 6
      for (const Heights& axis : heights) product = product * axis.at(table, row);
      totals[row] = channel == 0 ? product : totals[row] + product;
    }
  }
  for (const std::size_t row : rows) volumes[row] = units[row] / totals[row].sum();
}

template <class Heights, class Scales>
void set_volumes(const DensityTable& table, const Scales& scales, const Preimages& preimages,
                 std::span<const std::uint16_t> rows, Column& volumes) {
  if (table.dimensions == 6) {
    set_volumes<Heights, 6>(table, scales, preimages, rows, volumes);
  } else {
    set_volumes<Heights, 4>(table, scales, preimages, rows, volumes);
  }
}

template <std::size_t dimensions>
[[gnu::flatten]] void add_point(const DensityTable& table, const TrainingPoint& point, int power,
                                PerComponent* gradient) {
  using Values = Components<Floats>;
  // The derivative of a product is the product of the other factors: those before and those after.
  std::array<Place<Floats>, max_channels * dimensions> places;
  std::array<Values, max_channels * dimensions> heights, before;
  Values total{};
  for (std::size_t channel = 0; channel < table.channels; ++channel) {
    Values product = Values::of(table.rough_scales[channel]) * point.channel_density[channel];
#pragma GCC unroll 6
    for (std::size_t i = 0; i < dimensions; ++i) {
      const std::size_t axis = channel * dimensions + i;
      places[axis] = {table, axis, point.coordinates[axis]};
      heights[axis] = places[axis].height(table);
      before[axis] = product;
      product = product * heights[axis];
    }
    total = total + product;
  }

  // The limit keeps a single stray point from taking over a step.
  constexpr float greatest_ratio = 6;
  const float ratio = point.weight / total.sum();
  float weight = ratio;
  for (int i = 0; i < power; ++i) weight *= ratio < greatest_ratio ? ratio : greatest_ratio;

  for (std::size_t channel = 0; channel < table.channels; ++channel) {
    Values after = Values::from([&](std::size_t) { return Floats{} + weight; });
#pragma GCC unroll 6
    for (std::size_t i = 1; i <= dimensions; ++i) {
      const std::size_t axis = (channel + 1) * dimensions - i;
      const Values derivative = before[axis] * after;
      (derivative * (1 - places[axis].fraction)).add_to(gradient[places[axis].knot]);
      (derivative * places[axis].fraction).add_to(gradient[places[axis].knot + 1]);
      after = after * heights[axis];
    }
  }
}

}  // namespace

template <InstructionSet set>
void rough_volumes(Simd<set> /*simd*/, const DensityTable& table, const Preimages& preimages,
                   std::span<const std::uint16_t> rows, Column& volumes) {
  set_volumes<RoughHeights>(table, table.rough_scales, preimages, rows, volumes);
}

template <InstructionSet set>
void exact_volumes(Simd<set> /*simd*/, const DensityTable& table, const Preimages& preimages,
                   std::span<const std::uint16_t> rows, Column& volumes) {
  set_volumes<ExactHeights>(table, table.scales, preimages, rows, volumes);
}

template <InstructionSet set>
void add_gradient(Simd<set> /*simd*/, const DensityTable& table,
                  std::span<const TrainingPoint> points, int power, PerComponent* gradient) {
  const FlushToZero tiny_products;
  for (const TrainingPoint& point : points) {
    if (table.dimensions == 6) {
      add_point<6>(table, point, power, gradient);
    } else {
      add_point<4>(table, point, power, gradient);
    }
  }
}

template void rough_volumes(Simd<this_set>, const DensityTable&, const Preimages&,
                            std::span<const std::uint16_t>, Column&);
template void exact_volumes(Simd<this_set>, const DensityTable&, const Preimages&,
                            std::span<const std::uint16_t>, Column&);
template void add_gradient(Simd<this_set>, const DensityTable&, std::span<const TrainingPoint>, int,
                           PerComponent*);

}  // namespace bcgen

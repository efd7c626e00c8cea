#pragma once

#include <array>
#include <cstddef>

#include "bcgen/amplitude/colour.hpp"
#include "bcgen/amplitude/spin_projection.hpp"

namespace bcgen {

/// Re(M_i* M_j) for each wave and each two colour flows, summed over spins.
template <class T, class Waves, class Colour>
class Interference {
 public:
  static constexpr std::size_t flow_count = Colour::flows.size();
  static constexpr std::size_t wave_count = Waves::wave_of.back() + 1;

  /// Adds the flows of one polarisation of the incoming partons, given as M_i / Colour::factors[i].
  [[gnu::noinline, gnu::flatten]] void add(const std::array<Waves, flow_count>& __restrict flows) {
    for (std::size_t i = 0; i < flow_count; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
#pragma GCC unroll 12
        for (std::size_t state = 0; state < Waves::wave_of.size(); ++state) {
          T& sum = sums_[Waves::wave_of[state]][place(i, j)];
          sum = add_overlap(sum, flows[i].states[state], flows[j].states[state]);
        }
      }
    }
  }

  /// For j <= i.
  T between_flows(std::size_t wave, std::size_t i, std::size_t j) const {
    return broadcast<T>(Colour::factors[i] * Colour::factors[j]) * sums_[wave][place(i, j)];
  }

  /// The sum over i and j of C_ij Re(M_i* M_j).
  T summed_over_colour(std::size_t wave) const {
    T sum{};
    for (std::size_t pair = 0; pair < pair_count; ++pair) {
      sum += broadcast<T>(colour_weights[pair]) * sums_[wave][pair];
    }
    return sum;
  }

 private:
  static constexpr std::size_t place(std::size_t i, std::size_t j) { return i * (i + 1) / 2 + j; }
  static constexpr std::size_t pair_count = flow_count * (flow_count + 1) / 2;

  static constexpr auto colour_weights = [] {
    std::array<double, pair_count> weights{};
    auto weight = weights.begin();
    for (std::size_t i = 0; i < flow_count; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        *weight++ = (i == j ? 1 : 2) * Colour::factors[i] * Colour::factors[j] *
                    colour_sum(Colour::flows[i], Colour::flows[j]);
      }
    }
    return weights;
  }();

  std::array<std::array<T, pair_count>, wave_count> sums_{};
};

template <class T, template <class> class Vary>
using WavesOf = std::conditional_t<is_dual<Vary<T>>, PWaves<T>, SWaves<T>>;

}  // namespace bcgen

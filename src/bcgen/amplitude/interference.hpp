#pragma once

#include <array>
#include <cstddef>

#include "bcgen/amplitude/colour.hpp"
#include "bcgen/amplitude/spin_projection.hpp"
#include "bcgen/math/triangle.hpp"

namespace bcgen {

/// Re(M_a* M_b) for each wave and each two of its spin states, summed over colours and other spins.
template <class T>
using SpinProducts = std::array<std::array<T, triangle_size(5)>, 4>;

/// What is to be done with the amplitudes. Both choices are made at run time, so that one copy of
/// the kernel serves all.
template <class T>
struct Request {
  bool mixed = false;
  T cosine{}, sine{};               ///< of the mixing angle
  SpinProducts<T>* spin = nullptr;  ///< if given, these are summed in place of the flows' products
};

/// Re(M_i* M_j) for each wave and each two colour flows, summed over spins.
template <class T, class Waves, class Colour>
class Interference {
 public:
  static constexpr std::size_t flow_count = Colour::flows.size();
  static constexpr std::size_t wave_count = Waves::wave_of.back() + 1;
  using Flows = std::array<Waves, flow_count>;

  explicit Interference(const Request<T>& request) : request_(request) {}

  /// Adds the flows of one polarisation of the incoming partons, given as M_i / Colour::factors[i].
  void add(Flows&& flows) {
    if constexpr (std::is_same_v<Waves, PWaves<T>>) {
      if (request_.mixed) {
        for (Waves& flow : flows) mix(flow, request_.cosine, request_.sine);
      }
    }
    if (request_.spin != nullptr) return add_spin_products(flows, *request_.spin);
    add_flow_products(flows);
  }

  T between_flows(std::size_t wave, std::size_t i, std::size_t j) const {
    return broadcast<T>(Colour::factors[i] * Colour::factors[j]) *
           sums_[wave][place_in_triangle(i, j)];
  }

  /// The sum over i and j of C_ij Re(M_i* M_j).
  T summed_over_colour(std::size_t wave) const {
    T sum{};
    for (std::size_t pair = 0; pair < pair_count; ++pair) {
      sum += broadcast<T>(colour_weights[wave][pair]) * sums_[wave][pair];
    }
    return sum;
  }

 private:
  static constexpr std::size_t pair_count = triangle_size(flow_count);

  /// The lower triangle of C_ij, with the flows' factors. It counts twice beside the diagonal.
  static constexpr auto colour_weights = [] {
    std::array<std::array<double, pair_count>, wave_count> weights{};
    for (std::size_t wave = 0; wave < wave_count; ++wave) {
      const ColourCharge if_diquark = wave < 2 ? ColourCharge::antitriplet : ColourCharge::sextet;
      for (std::size_t i = 0; i < flow_count; ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
          weights[wave][place_in_triangle(i, j)] =
              (i == j ? 1 : 2) * Colour::factors[i] * Colour::factors[j] *
              colour_sum(Colour::flows[i], Colour::flows[j], if_diquark);
        }
      }
    }
    return weights;
  }();

  [[gnu::noinline, gnu::flatten]] void add_flow_products(const Flows& __restrict flows) {
    // GCC 11 does not unroll a loop that has a call in its condition.
    constexpr std::size_t states = Waves::wave_of.size();
    for (std::size_t i = 0; i < flow_count; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
#pragma GCC unroll 12
        for (std::size_t state = 0; state < states; ++state) {
          T& sum = sums_[Waves::wave_of[state]][place_in_triangle(i, j)];
          sum = add_overlap(sum, flows[i].states[state], flows[j].states[state]);
        }
      }
    }
  }

  /// The sum over i and j of C_ij Re(M_ia* M_jb), for the spin states b <= a of each wave.
  [[gnu::noinline, gnu::flatten]] static void add_spin_products(const Flows& __restrict flows,
                                                                SpinProducts<T>& products) {
    for (std::size_t a = 0, first = 0; a < Waves::wave_of.size(); ++a) {
      const std::size_t wave = Waves::wave_of[a];
      if (wave != Waves::wave_of[first]) first = a;
      for (std::size_t j = 0; j < flow_count; ++j) {
        Quaternion<T> weighted{};
        for (std::size_t i = 0; i < flow_count; ++i) {
          const double weight = colour_weights[wave][place_in_triangle(i, j)] * (i == j ? 1 : 0.5);
          weighted = weighted + broadcast<T>(weight) * flows[i].states[a];
        }
        for (std::size_t b = first; b <= a; ++b) {
          T& sum = products[wave][place_in_triangle(a - first, b - first)];
          sum = add_overlap(sum, weighted, flows[j].states[b]);
        }
      }
    }
  }

  Request<T> request_;
  std::array<std::array<T, pair_count>, wave_count> sums_{};
};

template <class T, template <class> class Vary>
using MesonWaves = std::conditional_t<is_dual<Vary<T>>, PWaves<T>, SWaves<T>>;

template <class T, template <class> class Vary, class Colour>
using InterferenceOf =
    Interference<T, std::conditional_t<is_diquark<Colour>, DiquarkWaves<T>, MesonWaves<T, Vary>>,
                 Colour>;

}  // namespace bcgen

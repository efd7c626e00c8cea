#pragma once

#include <cstddef>
#include <initializer_list>
#include <vector>

#include "bcgen/decay/spin_algebra.hpp"

namespace bcgen {

/// The amplitudes A of one decay, for each spin state of the parent and of every product.
class SpinAmplitudes {
 public:
  /// All zero. A product may be given one state whatever its spin; it then comes out unpolarised.
  void reset(std::size_t parent_states, std::initializer_list<std::size_t> product_states);

  /// `products` counts through the states of all products, those of the last one fastest.
  Complex& at(std::size_t products, std::size_t parent) {
    return values_[products * parent_states_ + parent];
  }

  /// 1 for a product beyond those given to `reset`.
  std::size_t states_of(std::size_t product) const {
    return product < product_states_.size() ? product_states_[product] : 1;
  }

  /// Tr(A rho A^dagger), for a parent of the density matrix rho.
  double probability(const SpinMatrix& parent) const;

  /// The density matrix of one product: A rho A^dagger, summed over the others, with unit trace.
  SpinMatrix density_of(std::size_t product, const SpinMatrix& parent) const;

  /// Takes in what became of a product: `of_decay[i]` is the amplitude of that for its state i.
  void settle(std::size_t product, const SpinVector& of_decay);

  /// Once every product is settled: the amplitude of it all for each state of the parent.
  SpinVector of_parent() const;

 private:
  /// The number of states of all products after this one.
  std::size_t stride_of(std::size_t product) const;
  /// A_first rho A_second^dagger
  Complex between(std::size_t first, std::size_t second, const SpinMatrix& parent) const;

  std::size_t parent_states_ = 1;
  std::vector<std::size_t> product_states_;
  std::size_t combinations_ = 1;
  std::vector<Complex> values_;
};

}  // namespace bcgen

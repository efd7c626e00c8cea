#include "bcgen/decay/spin_amplitudes.hpp"

#include <algorithm>

namespace bcgen {

void SpinAmplitudes::reset(std::size_t parent_states,
                           std::initializer_list<std::size_t> product_states) {
  parent_states_ = parent_states;
  product_states_ = product_states;
  combinations_ = 1;
  for (const std::size_t states : product_states) combinations_ *= states;
  values_.assign(combinations_ * parent_states, 0);
}

std::size_t SpinAmplitudes::stride_of(std::size_t product) const {
  std::size_t stride = 1;
  for (std::size_t i = product + 1; i < product_states_.size(); ++i) stride *= product_states_[i];
  return stride;
}

inline Complex SpinAmplitudes::between(std::size_t first, std::size_t second,
                                       const SpinMatrix& parent) const {
  const Complex *left = &values_[first * parent_states_],
                *right = &values_[second * parent_states_];
  if (parent_states_ == 1) return times(*left, std::conj(*right));
  Complex sum = 0;
  for (std::size_t m = 0; m < parent_states_; ++m) {
    if (left[m] == 0.0) continue;
    Complex row = 0;
    for (std::size_t n = 0; n < parent_states_; ++n) {
      row += times(parent.rows[m][n], std::conj(right[n]));
    }
    sum += times(left[m], row);
  }
  return sum;
}

double SpinAmplitudes::probability(const SpinMatrix& parent) const {
  double sum = 0;
  for (std::size_t i = 0; i < combinations_; ++i) sum += between(i, i, parent).real();
  return sum;
}

SpinMatrix SpinAmplitudes::density_of(std::size_t product, const SpinMatrix& parent) const {
  const std::size_t states = states_of(product), stride = stride_of(product);
  SpinMatrix density{states};
  double trace = 0;
  for (std::size_t m = 0; m < states; ++m) {
    for (std::size_t n = 0; n <= m; ++n) {
      Complex sum = 0;
      for (std::size_t before = 0; before < combinations_; before += states * stride) {
        for (std::size_t others = before; others < before + stride; ++others) {
          sum += between(others + m * stride, others + n * stride, parent);
        }
      }
      density.rows[n][m] = std::conj(sum);
      density.rows[m][n] = sum;
    }
    trace += density.rows[m][m].real();
  }
  const double scale = 1 / trace;
  for (std::size_t m = 0; m < states; ++m) {
    for (std::size_t n = 0; n < states; ++n) density.rows[m][n] *= scale;
  }
  return density;
}

// In place: each sum lands at or before the first of its terms.
void SpinAmplitudes::settle(std::size_t product, const SpinVector& of_decay) {
  const std::size_t states = states_of(product), stride = stride_of(product) * parent_states_;
  if (states == 1) return;
  combinations_ /= states;
  product_states_[product] = 1;
  for (std::size_t to = 0; to < combinations_ * parent_states_; ++to) {
    const std::size_t from = to / stride * stride * states + to % stride;
    Complex sum = 0;
    for (std::size_t i = 0; i < states; ++i) sum += times(of_decay[i], values_[from + i * stride]);
    values_[to] = sum;
  }
}

SpinVector SpinAmplitudes::of_parent() const {
  SpinVector of_decay{};
  std::copy_n(values_.begin(), parent_states_, of_decay.begin());
  return of_decay;
}

}  // namespace bcgen

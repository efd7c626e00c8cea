#include "bcgen/pdf/checksum.hpp"

#include <bit>

namespace bcgen {

Checksum& Checksum::add(std::span<const double> numbers) {
  constexpr std::uint64_t odd_multiplier = 0x9e3779b97f4a7c15;
  for (const double number : numbers) {
    state_ = (state_ ^ std::bit_cast<std::uint64_t>(number)) * odd_multiplier;
    state_ ^= state_ >> 32;
  }
  state_ += numbers.size() + 1;
  return *this;
}

Checksum& Checksum::add(const Table& table) {
  add(table.x).add(table.q);
  for (const int flavour : all_flavours) add(table.values[flavour]);
  return *this;
}

Checksum& Checksum::add(const Coupling& coupling) {
  std::array<double, 32> log_q2{}, samples{};
  for (std::size_t i = 0; i < log_q2.size(); ++i) log_q2[i] = 0.5 * i;
  coupling.alpha_s(log_q2, samples);
  // The last digits depend on the machine's logarithm.
  for (double& sample : samples) sample = static_cast<float>(sample);
  return add(samples);
}

}  // namespace bcgen

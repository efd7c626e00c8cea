#pragma once

#include <cstdint>
#include <span>

#include "bcgen/pdf/coupling.hpp"
#include "bcgen/pdf/table.hpp"

namespace bcgen {

/// A hash of numbers that is the same on every machine.
class Checksum {
 public:
  Checksum& add(std::span<const double> numbers);
  Checksum& add(const Table& table);
  Checksum& add(const Coupling& coupling);
  std::uint64_t value() const { return state_; }

 private:
  std::uint64_t state_ = 1;
};

}  // namespace bcgen

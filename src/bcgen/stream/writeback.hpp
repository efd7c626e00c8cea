#pragma once

#include <cstdint>

namespace bcgen {

/// Tells the system how a growing file is used, which makes writing it several times cheaper.
/// All of it is advice: it changes no byte, and where it fails only time is lost.
class Writeback {
 public:
  /// For an open file that has `size` bytes, or for no file.
  explicit Writeback(int descriptor = -1, std::uint64_t size = 0);

  void grown_to(std::uint64_t size);
  /// Sets the disk to work on the rest, without waiting for it.
  void finish(std::uint64_t size);

 private:
  int descriptor_;
  std::uint64_t started_;      ///< the bytes that are on their way to the disk, or there
  bool has_reserved_ = false;  ///< space beyond the end
};

}  // namespace bcgen

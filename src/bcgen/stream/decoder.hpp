#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>

#include "bcgen/stream/broken_file.hpp"

namespace bcgen {

/// Undoes a compression, a little at a time. Streams may follow each other.
class Decoder {
 public:
  /// The number of bytes that tell the formats apart.
  static constexpr std::size_t signature_size = 6;

  /// For a file that starts with `signature`: gzip, xz, zstd, or else plain.
  static std::unique_ptr<Decoder> for_file(std::string_view signature);

  Decoder() = default;
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  virtual ~Decoder() = default;

  /// Takes bytes off the front of `input` and of the room in `output`. An empty `input` is the end
  /// of the file. Throws BrokenFile for damaged data.
  virtual void decode(std::string_view& input, std::span<char>& output) = 0;

  /// Whether the file may end here.
  bool at_boundary() const { return at_boundary_; }

 protected:
  bool at_boundary_ = true;
};

}  // namespace bcgen

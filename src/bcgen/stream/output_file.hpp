#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

#include "bcgen/stream/compression.hpp"
#include "bcgen/stream/descriptor.hpp"
#include "bcgen/stream/seal.hpp"
#include "bcgen/stream/xz_stream.hpp"

namespace bcgen {

/// Whether `path` is "-" (standard output), a pipe or a device: written to, but never replaced.
bool is_pipe(const std::filesystem::path& path);

/// Returns when a file, or a folder's list of names, is on the disk.
void sync_to_disk(const std::filesystem::path& path);

/// A file or pipe that is written from front to back, compressed or not.
/// A failure, such as a full disk, throws std::system_error.
class OutputFile {
 public:
  /// Goes on after the first `kept` bytes, which must be an earlier OutputFile's `size`.
  /// With a `checksum`, that CRC-32 is continued over all that is written.
  OutputFile(std::filesystem::path path, Compression compression, std::uint64_t kept = 0,
             std::optional<std::uint32_t> checksum = {});

  /// Takes what one call of `compress_piece` made.
  void write_piece(std::string_view piece);
  void write_text(std::string_view text);
  /// The last text of a file that its writer vouches for; see seal.hpp.
  void write_sealed_text(std::string_view text);
  /// Ends the compressed stream, and sets the disk to work without waiting for it.
  void finish();
  /// Returns when all that was written is on the disk.
  void sync();

  Compression compression() const { return compression_; }
  std::uint64_t size() const { return size_; }
  std::optional<std::uint32_t> checksum() const { return checksum_; }

 private:
  void write_bytes(std::string_view bytes);
  void index_kept_blocks();
  /// Tells the system how the growing file is used, which makes writing it several times cheaper.
  /// All of it is advice: it changes no byte, and where it fails only time is lost.
  void advise_writeback();

  std::filesystem::path path_;
  Compression compression_;
  bool pipe_;
  Descriptor file_;
  std::uint64_t size_;
  std::uint64_t written_back_;  ///< the bytes that are on their way to the disk, or there
  bool has_reserved_ = false;   ///< space beyond the end
  std::optional<std::uint32_t> checksum_;
  std::optional<Seal> seal_;  ///< of this file so far, if it can have one
  std::optional<XzStream> xz_;
};

}  // namespace bcgen

#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>

#include "bcgen/stream/byte_buffer.hpp"
#include "bcgen/stream/input_file.hpp"

namespace bcgen {

/// No header and no event is as long.
inline constexpr std::size_t longest_lhe_element = std::size_t{32} << 20;

/// Cuts any Les Houches file into its header and runs of events, in constant memory.
class LheReader {
 public:
  /// Throws InputError if there is no such file.
  explicit LheReader(const std::filesystem::path& path) : file_(path) {}

  /// All up to the end of <init>. Throws BrokenFile if there is no such thing.
  std::string read_header();

  /// Adds about a megabyte to `chunk`, which then ends with </event> if it has one. Returns
  /// false if it holds the rest of the file instead, or of what could be read.
  bool read_chunk(ByteBuffer& chunk);

  /// Why the reading stopped short, if it did.
  const std::optional<std::string>& fault() const { return fault_; }
  double fraction_read() const { return file_.fraction_read(); }

 private:
  void read_more(std::size_t count, ByteBuffer& text);

  InputFile file_;
  std::string carried_;  ///< read, but not yet handed out
  bool ended_ = false;
  std::optional<std::string> fault_;
};

}  // namespace bcgen

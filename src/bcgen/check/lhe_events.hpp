#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "bcgen/check/lhe_reader.hpp"
#include "bcgen/event.hpp"
#include "bcgen/lhe/lhe_header.hpp"
#include "bcgen/lhe/xml.hpp"

namespace bcgen {

/// Reads one of our own Les Houches files back into events, in constant memory. Throws BrokenFile
/// at a fault.
class LheEvents {
 public:
  /// Throws InputError if there is no such file.
  explicit LheEvents(const std::filesystem::path& path);

  const LheHeader& header() const { return header_; }
  const std::vector<std::string>& variation_names() const { return variation_names_; }

  /// False at the end of the file. The weights are the file's, so 1 for unit weights. It has no
  /// spin and no origins, and x and xf are NaN.
  bool read(Event& event);

 private:
  /// Null at the end of the file.
  const xml::Element* next_element();
  [[noreturn]] void refuse_event() const;

  LheReader reader_;
  LheHeader header_;
  std::vector<std::string> variation_names_;
  ByteBuffer chunk_;
  xml::Elements elements_{"", {}};  ///< of the chunk
  std::size_t taken_ = 0;
  bool has_more_chunks_ = true;
  std::uint64_t events_ = 0;
};

}  // namespace bcgen

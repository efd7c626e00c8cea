#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/check/deviations.hpp"
#include "bcgen/lhe/xml_parser.hpp"

namespace bcgen {

/// What a header promises about the events.
struct Declarations {
  /// A file of bare events, which <eventfiles> lists.
  struct EventFile {
    std::string name;
    std::optional<std::uint64_t> events;
  };

  std::size_t processes = 0;
  std::vector<std::string> weights;  ///< their ids, in order
  bool weights_only_in_init = false;
  std::vector<EventFile> event_files;
};

/// Feeds a new `parser` with a file's text up to the end of <init>. Throws BrokenFile.
Declarations check_header(std::string_view header, XmlParser& parser, Deviations& deviations);

/// The number of events that another generator's header announces, if it does.
std::optional<std::uint64_t> foreign_event_count(std::string_view header);

}  // namespace bcgen

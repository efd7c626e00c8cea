#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "bcgen/lhe/lhe_header.hpp"
#include "bcgen/stream/output_file.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

struct CheckedFile {
  std::uint64_t events = 0;
  std::optional<LheHeader> header;  ///< empty for another generator's file
};

struct CheckOptions {
  unsigned threads = 1;
  OutputFile* copy = nullptr;  ///< gets the lines after </init>, up to the last </event>
};

/// Reads through any Les Houches file, in constant memory. Throws BrokenFile at the first fault,
/// as in "event 17: momentum: ...", and InputError if there is no such file. The deviations of
/// other generators get a notice each.
CheckedFile check_lhe(const std::filesystem::path& path, const CheckOptions& options,
                      Progress& progress);

}  // namespace bcgen

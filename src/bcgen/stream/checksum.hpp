#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/support/progress.hpp"

namespace bcgen {

/// The CRC-32 of `bytes`, after earlier bytes whose CRC-32 was `so_far`.
std::uint32_t crc_of(std::string_view bytes, std::uint32_t so_far = 0);

/// Hands `take` the first `count` bytes of a file as they are, or as many as can be read.
void read_in_pieces(const std::filesystem::path& path, std::uint64_t count, Progress& progress,
                    const std::function<void(std::string_view)>& take);

/// The CRC-32 of those bytes.
std::uint32_t crc_of_file(const std::filesystem::path& path, std::uint64_t count,
                          std::uint32_t so_far, Progress& progress);

/// "checksum 12ab34cd" for the content of these files, as a record of the physics has it.
std::string checksum_of_files(const std::vector<std::filesystem::path>& files);

}  // namespace bcgen

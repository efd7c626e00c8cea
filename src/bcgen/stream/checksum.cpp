#include "bcgen/stream/checksum.hpp"

#include <fmt/core.h>
#include <libdeflate.h>

#include <algorithm>
#include <fstream>

namespace bcgen {

std::uint32_t crc_of(std::string_view bytes, std::uint32_t so_far) {
  // For a null pointer libdeflate would start again.
  return bytes.empty() ? so_far : libdeflate_crc32(so_far, bytes.data(), bytes.size());
}

void read_in_pieces(const std::filesystem::path& path, std::uint64_t count, Progress& progress,
                    const std::function<void(std::string_view)>& take) {
  std::ifstream file(path, std::ios::binary);
  std::string piece(std::min<std::uint64_t>(count, 1 << 18), '\0');
  for (std::uint64_t done = 0; done < count && file; done += file.gcount()) {
    progress.update("reading", static_cast<double>(done) / count);
    file.read(piece.data(), std::min<std::uint64_t>(piece.size(), count - done));
    take({piece.data(), static_cast<std::size_t>(file.gcount())});
  }
}

std::uint32_t crc_of_file(const std::filesystem::path& path, std::uint64_t count,
                          std::uint32_t so_far, Progress& progress) {
  read_in_pieces(path, count, progress,
                 [&](std::string_view bytes) { so_far = crc_of(bytes, so_far); });
  return so_far;
}

std::string checksum_of_files(const std::vector<std::filesystem::path>& files) {
  std::uint32_t crc = 0;
  for (const std::filesystem::path& file : files) {
    crc = crc_of_file(file, std::filesystem::file_size(file), crc, no_progress());
  }
  return fmt::format("checksum {:08x}", crc);
}

}  // namespace bcgen

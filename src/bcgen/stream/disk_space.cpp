#include "bcgen/stream/disk_space.hpp"

#include <fmt/core.h>

#include <string>

namespace bcgen {
namespace {

std::string size_in_words(double bytes) {
  for (const char* unit : {"bytes", "kB", "MB", "GB", "TB"}) {
    if (bytes < 999.5) return fmt::format("{:.3g} {}", bytes, unit);
    bytes /= 1000;
  }
  return fmt::format("{:.3g} PB", bytes);
}

}  // namespace

void warn_of_full_disk(const std::filesystem::path& folder, double bytes, std::string_view remedy,
                       Progress& progress) {
  std::error_code failure;
  const std::filesystem::space_info disk = std::filesystem::space(folder, failure);
  // Some network file systems report no size at all.
  if (failure || disk.capacity == 0 || bytes <= static_cast<double>(disk.available)) return;
  progress.warn(
      fmt::format("the events will take about {}, but the disk that holds {} has only {} free. {}",
                  size_in_words(bytes), folder.string(), size_in_words(disk.available), remedy));
}

}  // namespace bcgen

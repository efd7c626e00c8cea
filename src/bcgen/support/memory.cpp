#include "bcgen/support/memory.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <optional>
#include <string>

#include "bcgen/error.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

constexpr double no_limit = std::numeric_limits<double>::infinity();

/// From a line such as "MemAvailable: 1024 kB".
std::optional<double> bytes_in(const char* file, std::string_view label) {
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    const std::vector<std::string_view> words = words_of(line);
    if (words.size() == 3 && words[0] == label) return 1024 * parse_number(words[1]).value_or(0);
  }
  return std::nullopt;
}

double left_by_machine() {
  return bytes_in("/proc/meminfo", "MemAvailable:").value_or(no_limit) +
         bytes_in("/proc/meminfo", "SwapFree:").value_or(0);
}

double left_by_ulimit(int resource, std::string_view usage) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return no_limit;
  return static_cast<double>(limit.rlim_cur) - bytes_in("/proc/self/status", usage).value_or(0);
}

/// A line of /proc/self/cgroup is "0::GROUP" in version 2, and "N:memory:GROUP" in version 1.
/// The limit of every group above holds too.
double left_by_control_groups() {
  double least = no_limit;
  std::ifstream lines("/proc/self/cgroup");
  for (std::string line; std::getline(lines, line);) {
    const std::vector<std::string_view> fields = split(line, ":");
    if (fields.size() != 3 || (!fields[1].empty() && fields[1] != "memory")) continue;
    const char* name = fields[1].empty() ? "memory.max" : "memory.limit_in_bytes";
    std::filesystem::path folder = std::filesystem::path("/sys/fs/cgroup") / fields[1];
    for (const std::filesystem::path& group : std::filesystem::path(fields[2])) {
      folder /= group.relative_path();
      if (double limit = 0; std::ifstream(folder / name) >> limit) least = std::min(least, limit);
    }
  }
  return least - bytes_in("/proc/self/status", "RssAnon:").value_or(0);
}

std::string bytes_in_words(double bytes) {
  return bytes < 1e9 ? fmt::format("{:.0f} MB", bytes / 1e6)
                     : fmt::format("{:.1f} GB", bytes / 1e9);
}

/// The least that the machine, a batch system's control group and `ulimit` allow. Infinite where
/// none of them is known.
double available_memory() {
  return std::max(0.0, std::min({left_by_machine(), left_by_control_groups(),
                                 left_by_ulimit(RLIMIT_AS, "VmSize:"),
                                 left_by_ulimit(RLIMIT_DATA, "VmData:")}));
}

}  // namespace

void require_memory(double bytes, std::string_view request, std::string_view remedy) {
  constexpr double not_worth_asking = 5e7;
  if (bytes < not_worth_asking) return;
  const double available = available_memory();
  if (bytes <= available) return;
  throw InputError(fmt::format("{} would need about {} of memory, and only {} are free. {}",
                               request, bytes_in_words(bytes), bytes_in_words(available), remedy));
}

}  // namespace bcgen

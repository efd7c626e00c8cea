#include "bcgen/stream/atomic_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <random>
#include <string>
#include <system_error>

#include "bcgen/error.hpp"
#include "bcgen/stream/descriptor.hpp"

namespace bcgen {

void write_whole_file(const std::filesystem::path& path, std::string_view content) {
  // Jobs on several nodes may write one file at once, so the process id would not be unique.
  const std::string draft = path.string() + "." + std::to_string(std::random_device{}()) + ".part";
  const Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file.is_open() && errno != ENOSPC && errno != EDQUOT) {
    throw InputError(path.string() + ": cannot be written (" + std::strerror(errno) +
                     "). Choose a folder that exists and that you may write to.");
  }
  if (file.is_open() && file.write_all(content) && fsync(file.number()) == 0 &&
      rename(draft.c_str(), path.c_str()) == 0) {
    return;
  }
  const int cause = errno;
  unlink(draft.c_str());
  throw std::system_error(cause, std::generic_category(), path.string() + ": writing failed");
}

}  // namespace bcgen

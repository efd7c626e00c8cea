#include "bcgen/stream/writeback.hpp"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <tuple>

namespace bcgen {

Writeback::Writeback(int descriptor, std::uint64_t size)
    : descriptor_(descriptor), started_(size) {}

void Writeback::grown_to(std::uint64_t size) {
  constexpr std::uint64_t step = std::uint64_t{8} << 20;
  if (descriptor_ < 0 || size - started_ < step) return;
  // The disk works while the next events are made, and a sync finds little left to wait for.
  sync_file_range(descriptor_, started_, 0, SYNC_FILE_RANGE_WRITE);
  // What is on the disk leaves the system's cache, so that the next events use the same memory.
  // Filling fresh memory takes longer, and in a virtual machine several times as long.
  if (started_ > step) posix_fadvise(descriptor_, 0, started_ - step, POSIX_FADV_DONTNEED);
  // ext4 keeps accounts of each new block, unless the space is reserved. Other file systems gain
  // nothing from that, or stop compressing.
  struct statfs system {};
  if (fstatfs(descriptor_, &system) == 0 && system.f_type == EXT4_SUPER_MAGIC) {
    fallocate(descriptor_, FALLOC_FL_KEEP_SIZE, size, 2 * step);
    has_reserved_ = true;
  }
  started_ = size;
}

void Writeback::finish(std::uint64_t size) {
  if (descriptor_ < 0) return;
  if (has_reserved_) std::ignore = ftruncate(descriptor_, size);
  sync_file_range(descriptor_, started_, 0, SYNC_FILE_RANGE_WRITE);
  started_ = size;
}

}  // namespace bcgen

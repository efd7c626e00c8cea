#include "bcgen/support/parallel.hpp"

#include <sched.h>

namespace bcgen {

unsigned available_threads() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return std::max(std::thread::hardware_concurrency(), 1U);
}

}  // namespace bcgen

#pragma once

#include <filesystem>

#include "bcgen/generator/results.hpp"
#include "bcgen/plan/plan.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

struct GridpackOptions {
  std::filesystem::path output;  ///< a tarball, compressed as its name says
  std::filesystem::path grid;
  unsigned threads = 1;
  bool overwrite = false;
};

/// Trains, and packs a bundle of the running program with CMS's runcmsgrid.sh. The tarball gets
/// its name only after a short job has run from it.
CrossSections write_gridpack(const Plan& plan, const GridpackOptions& options, Progress& progress);

}  // namespace bcgen

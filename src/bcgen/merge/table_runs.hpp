#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "bcgen/support/progress.hpp"

namespace bcgen {

/// A signal table says neither how it was made nor how long it is. The summary.json beside it does.
class TableRuns {
 public:
  /// Reads the summaries and the first event of each table. Throws InputError unless the tables
  /// have the same weights and the same physics.
  TableRuns(const std::vector<std::filesystem::path>& tables, Progress& progress);

  /// Throws InputError unless the tables, with so many `events` in each, are all of their runs.
  void require_all(const std::vector<std::uint64_t>& events) const;

 private:
  struct Run {
    std::uint64_t events;
    std::filesystem::path first_table;
    std::vector<std::size_t> tables;
    bool is_cut = false;  ///< a table is shorter than it was written
  };

  std::vector<Run> runs_;
};

/// Throws the InputError for a table that has this `fault`.
[[noreturn]] void refuse_table(const std::filesystem::path& table, const std::string& fault);

}  // namespace bcgen

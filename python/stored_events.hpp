#pragma once

#include <nanobind/nanobind.h>

#include <cstdint>
#include <filesystem>
#include <memory>
#include <set>
#include <vector>

#include "bcgen/check/lhe_events.hpp"
#include "bcgen/signal/signal_reader.hpp"

namespace bcgen::python {

/// The events of some LHE files, or of some signal tables, one file after another.
class StoredEvents {
 public:
  explicit StoredEvents(std::vector<std::filesystem::path> paths);

  /// What the first file says of itself: the names of its weights, and an LHE file's header.
  nanobind::dict facts() const;
  /// The arrays of the next `count` events, or of all that are left, with the files' own weights.
  nanobind::dict take(std::size_t count);
  /// Those that the tables have named so far.
  std::vector<std::uint64_t> seeds() const { return {seeds_.begin(), seeds_.end()}; }

 private:
  void open_next();
  bool read(SignalEvent& stored);
  /// Turns a BrokenFile into an InputError that names the file.
  auto naming_file(auto work) const;

  std::vector<std::filesystem::path> paths_;
  std::size_t opened_ = 0;
  // One of the two.
  std::shared_ptr<LheEvents> lhe_;
  std::shared_ptr<SignalReader> table_;
  std::vector<std::string> variation_names_;
  std::set<std::uint64_t> seeds_;
};

}  // namespace bcgen::python

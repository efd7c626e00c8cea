#pragma once

#include <cstddef>
#include <string_view>

#include "bcgen/support/progress.hpp"

namespace bcgen {

/// Reports the work on one of several files as a part of one task.
class PartProgress : public Progress {
 public:
  /// `part` counts from 0.
  PartProgress(Progress& whole, std::string_view task, std::size_t part, std::size_t parts)
      : whole_(whole), task_(task), part_(part), parts_(parts) {}

  void update(std::string_view /*task*/, double fraction) override {
    whole_.update(task_, (part_ + fraction) / parts_);
  }
  void tell(const Notice& notice) override { whole_.tell(notice); }

 private:
  Progress& whole_;
  std::string_view task_;
  std::size_t part_;
  std::size_t parts_;
};

}  // namespace bcgen

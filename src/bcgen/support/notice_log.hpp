#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/support/progress.hpp"

namespace bcgen {

/// What a run said of its card and its results, for the summary and the report.
struct Remarks {
  std::vector<std::string> warnings;
  std::vector<std::string> notices;
};

/// Passes all on, and keeps it as remarks.
class NoticeLog : public Progress {
 public:
  /// Other notices may tell of stored files or times, and so differ between equal runs.
  enum class Keeps { all, warnings };

  NoticeLog(Progress& listener, Remarks& remarks, Keeps keeps)
      : listener_(listener), remarks_(remarks), keeps_(keeps) {}

  void update(std::string_view task, double fraction) override { listener_.update(task, fraction); }

  void tell(const Notice& notice) override {
    listener_.tell(notice);
    const bool is_warning = notice.kind == Notice::Kind::warning;
    if (!is_warning && keeps_ != Keeps::all) return;
    std::vector<std::string>& lines = is_warning ? remarks_.warnings : remarks_.notices;
    if (std::ranges::count(lines, notice.with_place()) == 0) lines.push_back(notice.with_place());
  }

 private:
  Progress& listener_;
  Remarks& remarks_;
  Keeps keeps_;
};

}  // namespace bcgen

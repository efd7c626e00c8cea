#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/support/progress.hpp"

namespace bcgen {

/// What a run said of its card and its results, for the summary and the report.
struct Remarks {
  std::vector<std::string> warnings;  ///< without their mark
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

  void notice(std::string_view text) override {
    listener_.notice(text);
    if (text.starts_with(warning_mark)) {
      keep(text.substr(warning_mark.size()), remarks_.warnings);
    } else if (keeps_ == Keeps::all) {
      keep(text, remarks_.notices);
    }
  }

 private:
  static void keep(std::string_view text, std::vector<std::string>& lines) {
    if (std::ranges::find(lines, text) == lines.end()) lines.emplace_back(text);
  }

  Progress& listener_;
  Remarks& remarks_;
  Keeps keeps_;
};

}  // namespace bcgen

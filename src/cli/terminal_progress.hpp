#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "bcgen/support/progress.hpp"

namespace bcgen::cli {

/// Progress on standard error: a bar on a terminal, and a few plain lines in a log.
class TerminalProgress : public Progress {
 public:
  TerminalProgress();
  TerminalProgress(const TerminalProgress&) = delete;
  TerminalProgress& operator=(const TerminalProgress&) = delete;
  ~TerminalProgress() override { clear(); }

  void update(std::string_view task, double fraction) override;
  void tell(const Notice& notice) override;

  /// Takes the bar off the screen, so that results can be printed.
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  void draw_bar(double fraction, const std::string& time_left);

  bool terminal_;
  bool bar_shown_ = false;
  std::string task_;
  double first_fraction_ = 0;  ///< a resumed task does not start at 0
  double shown_fraction_ = 0;
  Clock::time_point started_;
  Clock::time_point shown_;
};

}  // namespace bcgen::cli

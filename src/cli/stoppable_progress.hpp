#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <string_view>
#include <thread>

#include "cli/terminal_progress.hpp"

namespace bcgen::cli {

/// Progress that turns a request to stop (SIGTERM, SIGINT, SIGHUP, SIGXCPU) into an exception at
/// the next update, so that the work can end in order.
class StoppableProgress : public TerminalProgress {
 public:
  void update(std::string_view task, double fraction) override;

  /// What a stop leaves, and what the user can do then. Any thread may change it.
  void advise(const char* advice) { advice_ = advice; }
  const char* advice() const { return advice_; }

  /// Calls `work`. If it is stopped, says so with the advice, and the command fails.
  /// With `writes_to_pipe` a signal ends the process at once: a pipe may never take more.
  void guard(bool writes_to_pipe, const char* advice, const std::function<void()>& work);

  /// For work that survives being killed. While the result lasts, a request to stop that meets no
  /// update for over a second ends the process: Pythia's start, for one, cannot be interrupted.
  std::jthread end_if_unanswered() const;

 private:
  std::atomic<bool> heard_ = false;
  std::atomic<const char*> advice_ = "";
};

}  // namespace bcgen::cli

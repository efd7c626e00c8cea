#include "cli/stoppable_progress.hpp"

#include <unistd.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <stdexcept>

namespace bcgen::cli {
namespace {

std::atomic<int> stop_signal = 0;

struct Stopped : std::exception {};

void catch_stop_signals() {
  for (const int number : {SIGTERM, SIGINT, SIGHUP, SIGXCPU}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;  // as under nohup
    action.sa_handler = [](int received) { stop_signal = received; };
    // A second Ctrl-C does not wait.
    action.sa_flags = SA_RESTART | (number == SIGINT ? SA_RESETHAND : 0);
    sigaction(number, &action, nullptr);
  }
}

std::string stop_message(const std::string& advice) {
  return std::string("stopped (") + strsignal(stop_signal) + "). " + advice;
}

}  // namespace

void StoppableProgress::update(std::string_view task, double fraction) {
  if (stop_signal != 0) {
    heard_ = true;
    throw Stopped();
  }
  TerminalProgress::update(task, fraction);
}

void StoppableProgress::guard(bool writes_to_pipe, const char* advice,
                              const std::function<void()>& work) {
  advise(advice);
  // These then come as failed writes, which get a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  if (!writes_to_pipe) catch_stop_signals();
  try {
    work();
  } catch (const Stopped&) {
    const std::string message = stop_message(advice_.load());
    if (stop_signal == SIGINT) {
      // A shell leaves its loop only if the command dies of the signal.
      notice(message);
      std::raise(SIGINT);
    }
    throw std::runtime_error(message);
  }
  clear();
}

std::jthread StoppableProgress::end_if_unanswered() const {
  return std::jthread([this](const std::stop_token& ended) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any alarm;
    constexpr std::chrono::milliseconds tick(100);
    for (int ticks_left = 14; ticks_left > 0; ticks_left -= stop_signal != 0 ? 1 : 0) {
      alarm.wait_for(lock, ended, tick, [] { return false; });
      if (ended.stop_requested() || heard_) return;
    }
    const std::string past_the_bar = isatty(STDERR_FILENO) != 0 ? "\n" : "";
    std::fputs((past_the_bar + "bcgen: error: " + stop_message(advice_.load()) + "\n").c_str(),
               stderr);
    if (stop_signal == SIGINT) std::raise(SIGINT);
    std::_Exit(1);
  });
}

}  // namespace bcgen::cli

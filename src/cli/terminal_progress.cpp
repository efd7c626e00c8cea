#include "cli/terminal_progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace bcgen::cli {
namespace {

constexpr const char* erase_line = "\r\x1B[K";

bool can_redraw() {
  const char* kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string duration_in_words(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::max(seconds, 1.0));
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

void show(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

TerminalProgress::TerminalProgress() : terminal_(can_redraw()) {}

void TerminalProgress::update(std::string_view task, double fraction) {
  using Seconds = std::chrono::duration<double>;
  fraction = fraction > 0 ? std::min(fraction, 1.0) : 0;
  const Clock::time_point now = Clock::now();
  const double quiet = Seconds(now - shown_).count();
  const bool new_task = task != task_;
  // A log gets a line for each tenth that takes a while, and ever rarer signs of life.
  const double patience = std::clamp(Seconds(shown_ - started_).count(), 5.0, 300.0);
  const bool due = terminal_ ? quiet > 0.1
                             : quiet > patience || (quiet > 5 && fraction >= shown_fraction_ + 0.1);
  if (!new_task && !due) return;
  if (new_task) {
    task_ = task;
    started_ = now;
    first_fraction_ = fraction;
  }
  shown_ = now;
  shown_fraction_ = fraction;

  const double elapsed = Seconds(now - started_).count();
  std::string time_left;
  if (elapsed > 1 && fraction > first_fraction_ && fraction < 1) {
    time_left =
        ", " + duration_in_words(elapsed * (1 - fraction) / (fraction - first_fraction_)) + " left";
  }
  if (terminal_) return draw_bar(fraction, time_left);
  show(new_task ? task_ + "\n" : fmt::format("{}: {:.0f}%{}\n", task_, 100 * fraction, time_left));
}

void TerminalProgress::draw_bar(double fraction, const std::string& time_left) {
  constexpr std::size_t width = 24;
  const std::string bar(static_cast<std::size_t>(fraction * width), '#');
  const std::string line =
      fmt::format("[{:.<{}}] {:3.0f}% {}{}", bar, width, 100 * fraction, task_, time_left);
  // A line that wraps could not be erased.
  show(erase_line + line.substr(0, terminal_columns() - 1));
  bar_shown_ = true;
}

void TerminalProgress::tell(const Notice& notice) {
  clear();
  show(fmt::format("bcgen: notice: {}\n", notice.message()));
}

void TerminalProgress::clear() {
  if (bar_shown_) std::fputs(erase_line, stderr);
  bar_shown_ = false;
}

}  // namespace bcgen::cli

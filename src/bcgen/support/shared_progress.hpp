#pragma once

#include <chrono>
#include <exception>
#include <mutex>
#include <string_view>

#include "bcgen/support/progress.hpp"

namespace bcgen {

/// Adds up the progress that several threads make on the pieces of one task. So a piece that takes
/// minutes shows how far it is, and can be stopped: once the listener has thrown, every thread gets
/// that exception at its next update.
class SharedProgress : public Progress {
 public:
  /// Hears of one piece, on one thread. It counts as done when it goes out of scope.
  class Piece : public Progress {
   public:
    explicit Piece(SharedProgress& whole) : whole_(whole) {}
    Piece(const Piece&) = delete;
    Piece& operator=(const Piece&) = delete;
    ~Piece() override { whole_.add(1 - fraction_); }

    void update(std::string_view task, double fraction) override;

   private:
    SharedProgress& whole_;
    double fraction_ = 0;
  };

  /// The task has so many `pieces`, of which some may be `done` already.
  SharedProgress(Progress& listener, std::string_view task, double pieces, double done = 0)
      : listener_(listener), task_(task), pieces_(pieces), done_(done) {}

  /// Tells the listener how far the task is.
  void report();
  void tell(const Notice& notice) override;

  /// Whether the listener has thrown.
  bool is_stopped();

 private:
  using Clock = std::chrono::steady_clock;

  void add(double pieces);
  void report_if_silent_for(Clock::duration time);

  Progress& listener_;
  std::string_view task_;
  double pieces_;
  double done_;
  std::mutex mutex_;
  Clock::time_point reported_ = Clock::now();
  std::exception_ptr stop_;
};

}  // namespace bcgen

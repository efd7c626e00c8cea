#include "bcgen/support/shared_progress.hpp"

#include <algorithm>

namespace bcgen {

void SharedProgress::Piece::update(std::string_view /*task*/, double fraction) {
  fraction = std::clamp(fraction, fraction_, 1.0);
  whole_.add(fraction - fraction_);
  fraction_ = fraction;
  // Quick pieces are left to finish, so that a stop loses none of them.
  whole_.report_if_silent_for(std::chrono::milliseconds(800));
}

void SharedProgress::add(double pieces) {
  const std::scoped_lock lock(mutex_);
  done_ += pieces;
}

void SharedProgress::report() { report_if_silent_for({}); }

void SharedProgress::report_if_silent_for(Clock::duration time) {
  const std::scoped_lock lock(mutex_);
  if (stop_) std::rethrow_exception(stop_);
  if (Clock::now() - reported_ < time) return;
  reported_ = Clock::now();
  try {
    // The sum of the parts is rounded.
    listener_.update(task_, done_ > pieces_ - 1e-6 ? 1 : done_ / pieces_);
  } catch (...) {
    stop_ = std::current_exception();
    throw;
  }
}

void SharedProgress::tell(const Notice& notice) {
  const std::scoped_lock lock(mutex_);
  listener_.tell(notice);
}

bool SharedProgress::is_stopped() {
  const std::scoped_lock lock(mutex_);
  return stop_ != nullptr;
}

}  // namespace bcgen

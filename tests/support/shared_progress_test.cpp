#include "bcgen/support/shared_progress.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

namespace bcgen {
namespace {

struct Listener : Progress {
  void update(std::string_view /*task*/, double fraction) override {
    if (stops) throw std::runtime_error("stopped");
    heard = fraction;
  }
  double heard = 0;
  bool stops = false;
};

TEST(SharedProgress, AddsUpUnfinishedPiecesAndStopsThemAll) {
  Listener listener;
  SharedProgress progress(listener, "work", 4, 1);
  SharedProgress::Piece first(progress);
  first.update("", 0.5);
  {
    SharedProgress::Piece second(progress);
    second.update("", 0.1);
  }
  progress.report();
  EXPECT_DOUBLE_EQ(listener.heard, 2.5 / 4);

  listener.stops = true;
  EXPECT_THROW(progress.report(), std::runtime_error);
  listener.stops = false;
  EXPECT_TRUE(progress.is_stopped());
  EXPECT_THROW(first.update("", 0.6), std::runtime_error);
}

}  // namespace
}  // namespace bcgen

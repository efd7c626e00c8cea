#pragma once

#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace bcgen {

/// Things that are costly to make, kept for whichever thread needs one next.
template <class Thing>
class Pool {
 public:
  /// Nothing if all are in use.
  std::optional<Thing> take() {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) return std::nullopt;
    std::optional<Thing> thing = std::move(idle_.back());
    idle_.pop_back();
    return thing;
  }

  void give_back(Thing thing) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(thing));
  }

 private:
  std::mutex mutex_;
  std::vector<Thing> idle_;
};

}  // namespace bcgen

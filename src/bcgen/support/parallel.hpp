#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <map>
#include <mutex>
#include <thread>
#include <type_traits>
#include <utility>
#include <vector>

namespace bcgen {

/// The cores that this process may use, which under a batch system are fewer than the node has.
unsigned available_threads();

/// Whether a thread whose result has to wait for its turn makes another one meanwhile. That is
/// faster if results take unequal times, and needs twice the memory.
enum class WorkAhead { no, yes };

/// Calls `produce(index)` for every index below `count` on up to `threads` threads, the caller's
/// among them, and `consume(index, result)` for one result at a time in the order of the indices.
/// So the outcome does not depend on `threads`. Only a few results wait at any time.
/// The first exception from either function stops the work and is thrown again here.
template <class Produce, class Consume>
void for_each_in_order(std::size_t count, unsigned threads, Produce produce, Consume consume,
                       WorkAhead ahead = WorkAhead::yes) {
  std::mutex mutex;
  std::condition_variable advanced;
  std::map<std::size_t, std::invoke_result_t<Produce&, std::size_t>> waiting;
  std::size_t started = 0;
  std::size_t consumed = 0;
  std::exception_ptr failure;
  const std::size_t window = std::size_t{std::max(threads, 1U)} * (ahead == WorkAhead::yes ? 2 : 1);

  const auto work = [&] {
    std::unique_lock lock(mutex);
    try {
      while (true) {
        advanced.wait(lock, [&] { return failure || started < consumed + window; });
        if (failure || started == count) return;
        const std::size_t index = started++;
        lock.unlock();
        auto result = produce(index);
        lock.lock();
        waiting.emplace(index, std::move(result));
        // Whoever takes the next result is the only consumer until `consumed` moves on.
        while (auto next = waiting.extract(consumed)) {
          if (failure) return;
          lock.unlock();
          consume(next.key(), std::move(next.mapped()));
          lock.lock();
          ++consumed;
          advanced.notify_all();
        }
      }
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      if (!failure) failure = std::current_exception();
      advanced.notify_all();
    }
  };

  {
    std::vector<std::jthread> helpers;
    for (std::size_t i = 1; i < std::min<std::size_t>(threads, count); ++i) {
      helpers.emplace_back(work);
    }
    work();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace bcgen

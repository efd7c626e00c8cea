#pragma once

#include <memory>
#include <utility>

#include "bcgen/shower/with_pythia/pythia_instance.hpp"
#include "bcgen/support/pool.hpp"

namespace bcgen {

/// Pythias that are all alike, one for each thread that asks. Starting one takes as long as some
/// fifty events, so they are kept between batches.
class PythiaPool {
 public:
  /// The `commands` must outlast it.
  PythiaPool(const Commands& commands, PythiaStages stages)
      : commands_(commands), stages_(stages) {}

  /// `output` is as for a PythiaInstance.
  std::unique_ptr<PythiaInstance> take(std::string* output = nullptr) {
    if (auto idle = idle_.take()) return std::move(*idle);
    return std::make_unique<PythiaInstance>(commands_, stages_, output);
  }
  void give_back(std::unique_ptr<PythiaInstance> pythia) { idle_.give_back(std::move(pythia)); }

 private:
  const Commands& commands_;
  PythiaStages stages_;
  Pool<std::unique_ptr<PythiaInstance>> idle_;
};

}  // namespace bcgen

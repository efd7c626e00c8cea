#pragma once

#include <cstdio>
#include <string>

#include "bcgen/bcgen.hpp"
#include "bcgen/support/parallel.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

inline GeneratorOptions with_defaults(GeneratorOptions options) {
  if (options.threads == 0) options.threads = available_threads();
  if (!options.on_progress) options.on_progress = [](std::string_view, double) {};
  if (!options.on_notice) {
    options.on_notice = [](std::string_view text) {
      std::fprintf(stderr, "bcgen: notice: %s\n", std::string(text).c_str());
    };
  }
  return options;
}

/// Passes all on to the functions of options that have their defaults.
class ForwardedProgress : public Progress {
 public:
  explicit ForwardedProgress(const GeneratorOptions& options) : options_(options) {}

  void update(std::string_view task, double fraction) override {
    options_.on_progress(task, fraction);
  }
  void tell(const Notice& notice) override { options_.on_notice(notice.message()); }

 private:
  const GeneratorOptions& options_;
};

}  // namespace bcgen

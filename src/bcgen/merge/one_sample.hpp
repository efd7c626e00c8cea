#pragma once

#include <filesystem>
#include <optional>

#include "bcgen/store/run_record.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

/// Makes sure that the runs to be joined have the same physics.
class OneSample {
 public:
  /// Throws InputError, with the first difference, if `input` is not like those before it.
  void add(const std::filesystem::path& input, const RunRecord& record);

  /// Says so if there is something that the inputs' releases did not record.
  void tell_of_gaps(Progress& progress) const;

 private:
  struct Input {
    std::filesystem::path path;
    RunRecord record;
  };

  /// Two whole records can differ in what a partial one does not know.
  std::optional<Input> first_whole_, first_partial_;
};

}  // namespace bcgen

#include "bcgen/merge/one_sample.hpp"

#include <fmt/core.h>

#include "bcgen/error.hpp"

namespace bcgen {

void OneSample::add(const std::filesystem::path& input, const RunRecord& record) {
  for (const std::optional<Input>* first : {&first_whole_, &first_partial_}) {
    if (!*first) continue;
    if (const auto found = physics_difference(record, (*first)->record)) {
      throw InputError(fmt::format(
          "{}: has other physics, from another card or from an edited file: {} is {} here and {} "
          "in {}. Merge only jobs that differ in their seeds and their numbers of events.",
          input.string(), found->key, found->first, found->second, (*first)->path.string()));
    }
  }
  std::optional<Input>& first = record.is_whole ? first_whole_ : first_partial_;
  if (!first) first = {input, record};
}

void OneSample::tell_of_gaps(Progress& progress) const {
  if (!first_partial_ || !first_partial_->record.has_command_files()) return;
  progress.notice(fmt::format(
      "{}: bcgen {} recorded only the names of shower.command_files, so only these were compared.",
      first_partial_->path.string(), first_partial_->record.version));
}

}  // namespace bcgen

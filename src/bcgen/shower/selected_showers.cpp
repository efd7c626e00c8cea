#include "bcgen/shower/selected_showers.hpp"

#include <stdexcept>
#include <utility>

#include "bcgen/error.hpp"

namespace bcgen {
namespace {

RandomStream random_of_stream(std::uint64_t seed, std::uint64_t stream) {
  constexpr std::uint64_t part_that_is_no_edition = std::uint64_t{1} << 33;
  return {seed, RandomStream::Stage::events, part_that_is_no_edition + Generator::edition, stream};
}

}  // namespace

SelectedShowers::SelectedShowers(const Generator& generator, const Pilot& pilot, std::uint64_t seed,
                                 std::uint64_t stream)
    : generator_(generator), filter_(generator, pilot, random_of_stream(seed, stream)) {}

std::optional<Event> SelectedShowers::next(const ShowerSteps& steps) {
  constexpr int most_showers = 100000;
  int failed_showers = 0, failed_ends = 0;  // in a row
  for (int showers = 0; showers < most_showers; ++showers) {
    if (failed_showers + failed_ends == most_failures) return std::nullopt;
    const std::optional<Particle> hadron = steps.shower(next_hard_event(), filter_.watcher());
    if (filter_.has_vetoed()) continue;
    if (!hadron && steps.has_vetoed()) {
      ++tally_.vetoed;
      failed_showers = 0;
      continue;
    }
    if (!hadron) {
      count_failure();
      ++failed_showers;
      continue;
    }
    failed_showers = 0;
    std::optional<Event> accepted = passing_event(*hadron, steps.kept_places);
    if (!accepted) continue;
    const Outcome outcome = steps.finish(*accepted);
    if (outcome == Outcome::vetoed) {
      ++tally_.vetoed;
      failed_ends = 0;
      continue;
    }
    filter_.count_as_passing();
    if (outcome == Outcome::done) return accepted;
    count_failure();
    ++failed_ends;
  }
  throw InputError(
      "decay.cuts",
      "no event of the last 100000 showers passed them, though the pilot run found "
      "some that do. Loosen them, or take out the hooks and settings that move the hadron or veto "
      "the event.");
}

const Event& SelectedShowers::next_hard_event() {
  is_in_shower_ = true;
  return filter_.next_hard_event();
}

std::optional<Event> SelectedShowers::judge(const Particle& hadron) {
  std::optional<Event> event = passing_event(hadron, {});
  if (event) filter_.count_as_passing();
  return event;
}

std::optional<Event> SelectedShowers::passing_event(const Particle& hadron,
                                                    const KeptPlaces& kept_places) {
  if (std::exchange(is_in_shower_, false)) count_try(tally_.begun, filter_.hard_event());
  std::optional<Event> event = filter_.passing_event(hadron, kept_places);
  if (event) count_try(tally_.accepted, *event);
  return event;
}

void SelectedShowers::count_failure() {
  if (std::exchange(is_in_shower_, false)) count_try(tally_.begun, filter_.hard_event());
  if (stage_ == nullptr) throw std::logic_error("ShowerSelection: there is no event that can fail");
  std::exchange(stage_, nullptr)->count_failure(kinds_);
  ++tally_.failed;
}

void SelectedShowers::count_try(FailureTally& stage, const Event& event) {
  stage_ = &stage;
  kinds_ = kinds_of(event, generator_.states());
  stage.count_try(kinds_);
}

}  // namespace bcgen

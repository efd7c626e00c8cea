#include "pythia8_plugin/job.hpp"

#include <fmt/core.h>

#include <bit>
#include <utility>

#include "bcgen/lhe/run_header.hpp"
#include "bcgen/run/run_notices.hpp"

namespace bcgen::plugin {
namespace {

constexpr double millibarn_in_picobarn = 1e-9;

/// PythiaParallel gives its threads consecutive seeds, which the next job would meet again. With
/// the thread's number in it, each has a seed of its own.
std::uint64_t draw_seed(Pythia8::Pythia& pythia) {
  constexpr int bits = 21;  // any engine's numbers have so many
  std::uint64_t seed = 0;
  for (int part = 0; part < 3; ++part) {
    seed = seed << bits | static_cast<std::uint64_t>(pythia.rndm.flat() * (1 << bits));
  }
  return seed + pythia.mode("Parallelism:index");
}

}  // namespace

Job::Job(Pythia8::Pythia& pythia, Pythia8::Info& info, std::shared_ptr<const Sample> sample,
         Settings settings)
    : pythia_(pythia),
      info_(info),
      log_(pythia.logger),
      sample_(std::move(sample)),
      settings_(std::move(settings)),
      weights_(sample_->generator.variation_names(),
               run_header(*sample_, "", LheStyle::standard).weight_groups) {
  weights_.announce(info);
  // A host may ask for the names before the first event.
  weights_.hand_over(std::vector<double>(sample_->generator.variations().size(), 1), 1, info);
}

ShowerFeed& Job::feed() {
  if (!events_) events_.emplace(*sample_, draw_seed(pythia_));
  return events_->feed();
}

double Job::nominal_weight(const Event& event) const {
  return sample_->generator.unit_weights() ? 1 : event.weight;
}

void Job::hand_over_weights(const Event& event) {
  std::vector<double> values = event.variations;
  for (double& value : values) value *= nominal_weight(event) / event.weight;
  weights_.hand_over(values, nominal_weight(event), info_);
}

void Job::event_has_ended(const Event* accepted) {
  if (!events_) return;
  if (accepted != nullptr) {
    // A hook may have put a factor of its own there.
    info_.weightContainerPtr->weightNominal *= nominal_weight(*accepted);
    hand_over_weights(*accepted);
    sum_of_weights_ += info_.weight();
  }
  hand_over_cross_section();
  if (has_stopped_) return;
  const ShowerTally& showers = events_->showers();
  if (std::exchange(failures_seen_, showers.failed) != showers.failed) {
    showers.require_even_failures(FailureTally::Look::repeated);
  }
  // Not every host asks for Pythia's statistics.
  if (accepted != nullptr && std::has_single_bit(showers.events)) check_sample();
}

// Pythia writes its own figures there during each event.
void Job::hand_over_cross_section() {
  constexpr int sum = 0, les_houches = 9999;
  const auto [value, error] = events_->cross_section();
  const SelectionTally& selection = events_->selection();
  const auto tried = static_cast<long>(selection.hard_events);
  const long showered = sample_->pilot ? static_cast<long>(selection.showered) : tried;
  const double unit = sample_->generator.unit_weights() ? 1 : millibarn_in_picobarn;
  for (const int code : {sum, les_houches}) {
    info_.setSigma(code, "bcgen", tried, showered, static_cast<long>(events_->showers().events),
                   value * millibarn_in_picobarn, error * millibarn_in_picobarn,
                   sum_of_weights_ * unit);
  }
}

void Job::check_sample() {
  sample_->tell_of_dropped_decays(log_);
  warn_of_selections_excess(events_->selection(), settings_, log_);
}

// Pythia may be past the point where `next` can fail, so the host must find nothing to keep.
void Job::stop(const std::exception& error) {
  if (!std::exchange(has_stopped_, true)) log_.abort(error.what());
  pythia_.event.clear();
  pythia_.process.clear();
  info_.weightContainerPtr->weightNominal = 0;
}

void Job::report() {
  if (!events_ || events_->showers().events == 0) return;
  const auto [value, error] = events_->cross_section();
  const SelectionTally& selection = events_->selection();
  const Estimate share =
      selection.cross_sections(sample_->generator.cross_sections()).efficiency.share;
  log_.notice(
      fmt::format("{} events, with a cross section of {:.6g} +- {:.2g} pb and an efficiency of "
                  "{:.5g} +- {:.2g}.",
                  events_->showers().events, value, error, share.value, share.error));
  if (sample_->pilot) log_.notice(fmt::format("The selection has {}.", excess_in_words(selection)));
  check_sample();
}

}  // namespace bcgen::plugin

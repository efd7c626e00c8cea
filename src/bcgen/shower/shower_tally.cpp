#include "bcgen/shower/shower_tally.hpp"

#include <fmt/format.h>

namespace bcgen {
namespace {

// With default settings far fewer fail. Above this share the loss may well be selective.
constexpr double tolerable_failures = 0.005;

}  // namespace

ShowerTally& ShowerTally::operator+=(const ShowerTally& other) {
  events += other.events;
  failed += other.failed;
  for (const auto& [text, count] : other.messages) messages[text] += count;
  begun += other.begun;
  accepted += other.accepted;
  pythia_seconds += other.pythia_seconds;
  total_seconds += other.total_seconds;
  return *this;
}

std::string ShowerTally::listed_messages() const {
  std::string lines;
  for (const auto& [text, count] : messages) lines += fmt::format("\n{:8} {}", count, text);
  return lines;
}

void ShowerTally::require_even_failures(FailureTally::Look look) const {
  if (failed == 0) return;
  const std::string said = " Pythia said:" + listed_messages();
  begun.require_even(look, said);
  accepted.require_even(look, said);
}

std::string ShowerTally::report() const {
  std::string text =
      fmt::format("Pythia: {} full events; {} failed and were replaced.", events, failed);
  if (total_seconds > 0) {
    text += fmt::format(" {:.1f} events/s on a core, {:.1f}% of that time in Pythia.",
                        events / total_seconds, 100 * pythia_seconds / total_seconds);
  }
  if (failed > 0) text += " Pythia said:" + listed_messages();
  return text;
}

std::string ShowerTally::warning(std::uint64_t showers) const {
  if (failed <= tolerable_failures * showers) return "";
  return fmt::format(
      "warning: Pythia failed on {} of {} events. So many failures may bend the sample, and the "
      "cross section does not allow for them.{}{}",
      failed, showers, begun.worst_kinds(), accepted.worst_kinds());
}

}  // namespace bcgen

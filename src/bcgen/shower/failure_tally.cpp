#include "bcgen/shower/failure_tally.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "bcgen/decay_file/particle_table.hpp"
#include "bcgen/error.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

constexpr double tolerable_loss = 0.05;

double chance_of(FailureTally::Look look) { return look == FailureTally::Look::last ? 1e-3 : 1e-7; }

struct Failures {
  double failed = 0, tried = 0;

  double share() const { return failed / tried; }

  /// Binomial, if each fails with this chance.
  double log_likelihood(double chance) const {
    const auto term = [](double count, double each) {
      return count > 0 ? count * std::log(each) : 0;
    };
    return term(failed, chance) + term(tried - failed, 1 - chance);
  }
  double log_likelihood() const { return log_likelihood(share()); }
};

Failures failures_of(const FailureTally& tally, const std::string& kind) {
  const auto count_in = [&](const FailureTally::Counts& counts) {
    const auto found = counts.find(kind);
    return found == counts.end() ? 0.0 : static_cast<double>(found->second);
  };
  return {count_in(tally.failed), count_in(tally.tried)};
}

Failures failures_of_rest(const FailureTally& tally, const std::string& kind) {
  const Failures all = failures_of(tally, ""), own = failures_of(tally, kind);
  return {all.failed - own.failed, all.tried - own.tried};
}

/// Those that have failed, and that some events are not of.
std::vector<std::string> failing_kinds(const FailureTally& tally) {
  std::vector<std::string> kinds;
  for (const auto& [kind, count] : tally.failed) {
    if (failures_of_rest(tally, kind).tried > 0) kinds.push_back(kind);
  }
  return kinds;
}

std::string listed_kinds(const FailureTally& tally, std::vector<std::string> kinds) {
  constexpr std::size_t most_lines = 6;
  std::ranges::sort(kinds, {}, [&](const std::string& kind) {
    return std::pair(-failures_of(tally, kind).share(), kind);
  });
  kinds.resize(std::min(kinds.size(), most_lines));
  std::string lines;
  for (const std::string& kind : kinds) {
    const Failures own = failures_of(tally, kind), rest = failures_of_rest(tally, kind);
    lines += fmt::format("\n  {}: {} of {} failed, and {} of the other {}", kind, own.failed,
                         own.tried, rest.failed, rest.tried);
  }
  return lines;
}

void count_kinds(FailureTally::Counts& counts, std::span<const std::string> kinds) {
  ++counts[""];
  for (const std::string& kind : kinds) ++counts[kind];
}

}  // namespace

std::vector<std::string> kinds_of(const Event& event, std::span<const State> states) {
  const int hadron = event[Event::bound_state].id;
  const StateInfo& state = states[event.state].info;
  std::vector<std::string> kinds{
      fmt::format("the state {}", state.name),
      hadron > 0 ? "hadrons with a positive code" : "hadrons with a negative code"};
  // A diquark becomes one of several baryons.
  if (std::abs(hadron) != state.pdg_code) kinds.push_back(name_of_code(std::abs(hadron)));

  const auto name_of = [&](int code) {
    return name_of_code(hadron > 0 ? code : conjugate_code(code));
  };
  for (std::size_t mother = Event::bound_state; mother < event.size(); ++mother) {
    std::vector<std::string> names;
    for (const Product& product : event.products) {
      if (product.mother != mother || product.origin != Product::Origin::named) continue;
      names.push_back(name_of(product.id));
    }
    if (names.empty()) continue;
    // The conjugate of mu+ mu- is the same channel.
    std::ranges::sort(names);
    kinds.push_back("the decay " + name_of(event[mother].id) + " -> " + joined(names, " "));
  }
  std::ranges::sort(kinds);
  kinds.erase(std::ranges::unique(kinds).begin(), kinds.end());
  return kinds;
}

void FailureTally::count_try(std::span<const std::string> kinds) { count_kinds(tried, kinds); }

void FailureTally::count_failure(std::span<const std::string> kinds) { count_kinds(failed, kinds); }

FailureTally& FailureTally::operator+=(const FailureTally& other) {
  for (const auto& [kind, count] : other.tried) tried[kind] += count;
  for (const auto& [kind, count] : other.failed) failed[kind] += count;
  return *this;
}

// If a kind fails as often as the rest, giving it a share of its own raises the likelihood by a
// factor L with a chance of about 1 / L. Each kind has that chance.
void FailureTally::require_even(Look look, const std::string& advice) const {
  const Failures all = failures_of(*this, "");
  std::vector<std::string> kinds = failing_kinds(*this);
  std::erase_if(kinds, [&](const std::string& kind) {
    const Failures own = failures_of(*this, kind), rest = failures_of_rest(*this, kind);
    const double evidence = own.log_likelihood() + rest.log_likelihood() - all.log_likelihood();
    return 1 - own.share() >= (1 - tolerable_loss) * (1 - rest.share()) ||
           evidence < std::log(tried.size() / chance_of(look));
  });
  if (kinds.empty()) return;
  throw InputError(
      "shower",
      "Pythia fails on some events far more often than on the rest, so the sample would "
      "lack them:" +
          listed_kinds(*this, kinds) +
          "\nCorrect what Pythia is told of these particles, or decay them in the decay file, or "
          "take "
          "the state or the channel out." +
          advice);
}

// Failures may prefer some momenta too, which no kind shows.
void FailureTally::require_few(Look look, const std::string& advice) const {
  const Failures all = failures_of(*this, "");
  if (all.failed <= tolerable_loss * all.tried ||
      all.log_likelihood() - all.log_likelihood(tolerable_loss) < -std::log(chance_of(look))) {
    return;
  }
  throw InputError(
      "shower",
      fmt::format(
          "Pythia has failed on {} of {} events, and the loss of over a twentieth may bend the "
          "sample. Correct the cause in shower.settings, shower.command_files or the decay file.{}",
          all.failed, all.tried, advice));
}

}  // namespace bcgen

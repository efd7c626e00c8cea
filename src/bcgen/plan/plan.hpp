#pragma once

#include <optional>
#include <vector>

#include "bcgen/card/card.hpp"

namespace bcgen {

/// Which stages the events of a run pass. Selected ones have cuts on their decay products.
enum class RunKind { unshowered, selected_before_shower, showered, selected_after_shower };

/// A card and any stored work, resolved and checked.
struct Plan {
  RunKind kind;
  Settings settings;  ///< its paths lead to the files from any folder
  /// The same with the paths as they were typed. Results hold these, so that they are the same
  /// wherever the run was made.
  Settings recorded;
  Setup setup;
  std::vector<Notice> notices;  ///< of the card and of the checks

  bool showers() const {
    return kind == RunKind::showered || kind == RunKind::selected_after_shower;
  }
  /// Showering selected events again would be biased.
  bool writes_lhe() const { return kind != RunKind::selected_after_shower; }

  void tell_notices(Progress& progress) const {
    for (const Notice& notice : notices) progress.tell(notice);
  }
};

/// Stored work that has `begun` with other defaults keeps them. Any fault is an InputError with
/// file, line and key.
Plan make_plan(const ParsedCard& card, const std::optional<Settings>& begun = std::nullopt);

/// For what has no shower of its own. It gets a warning if the card's cuts were meant to follow
/// one.
Plan without_shower(Plan plan);

}  // namespace bcgen

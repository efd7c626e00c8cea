#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/card/settings.hpp"
#include "bcgen/support/progress.hpp"
#include "cli/command.hpp"

namespace bcgen::cli {

/// The arguments that the commands which read a card share.
class CardOptions {
 public:
  /// CARD and --set.
  void add_to(Command& command);
  /// An option that stands for one key and wins over --set: --events for events.count.
  void add_key(Command& command, const Argument& argument, const std::string& key);
  void add_threads(Command& command) { command.threads(threads_); }
  void add_grid(Command& command);

  /// The card with the overrides, validated. `with_shower` sets shower.enabled.
  ResolvedCard read(Progress& progress, bool with_shower = false) const;

  /// Calls `work`. An InputError about a key gets the card's name before it.
  void naming_card(const std::function<void()>& work) const;

  /// Those of --set, then those of `add_key`, as KEY=VALUE.
  std::vector<std::string> overrides() const;
  /// Whether one of them sets this key.
  bool sets(std::string_view key) const;
  const std::string& card() const { return card_; }
  const std::string& grid() const { return grid_; }
  unsigned threads() const { return static_cast<unsigned>(threads_); }

 private:
  std::string card_;
  std::vector<std::string> overrides_;
  std::vector<std::string> key_options_;
  std::string grid_;
  std::uint64_t threads_ = 1;
};

}  // namespace bcgen::cli

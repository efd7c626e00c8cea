#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bcgen {

/// Hears how long work is going; this base class ignores it all.
/// Calls come one at a time, but from any thread. `update` may throw to stop the work.
class Progress {
 public:
  virtual ~Progress() = default;

  /// `fraction` of `task` is done. Called many times a second.
  virtual void update(std::string_view /*task*/, double /*fraction*/) {}

  /// Something that the user should read.
  virtual void notice(std::string_view /*text*/) {}
};

/// For work that nobody watches.
inline Progress& no_progress() {
  static Progress deaf;
  return deaf;
}

/// A notice that starts so says that the run may not be what the user meant.
inline constexpr std::string_view warning_mark = "warning: ";

/// Keeps the notices for later.
struct NoticeList : Progress {
  void notice(std::string_view text) override { lines.emplace_back(text); }
  std::vector<std::string> lines;
};

}  // namespace bcgen

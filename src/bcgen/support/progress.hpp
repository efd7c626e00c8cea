#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace bcgen {

/// Something that the user should read.
struct Notice {
  /// A warning says that the run may not be what the user meant.
  enum class Kind { remark, warning };

  Notice(std::string said, Kind of_kind = Kind::remark, std::string about = "")
      : text(std::move(said)), kind(of_kind), key(std::move(about)), place(key) {}

  std::string text;
  Kind kind;
  std::string key;    ///< of the card, if it is about one
  std::string place;  ///< how the message points to that: "my.toml:12: beams.energy"

  std::string with_place() const { return place.empty() ? text : place + ": " + text; }
  std::string message() const { return (kind == Kind::warning ? "warning: " : "") + with_place(); }

  bool operator==(const Notice&) const = default;
};

/// Hears how long work is going; this base class ignores it all.
/// Calls come one at a time, but from any thread. `update` may throw to stop the work.
class Progress {
 public:
  virtual ~Progress() = default;

  /// `fraction` of `task` is done. Called many times a second.
  virtual void update(std::string_view /*task*/, double /*fraction*/) {}
  virtual void tell(const Notice& /*notice*/) {}

  void notice(const std::string& text) { tell(text); }
  void notice(const std::string& key, const std::string& text) {
    tell({text, Notice::Kind::remark, key});
  }
  void warn(const std::string& text) { warn("", text); }
  void warn(const std::string& key, const std::string& text) {
    tell({text, Notice::Kind::warning, key});
  }
};

/// For work that nobody watches.
inline Progress& no_progress() {
  static Progress unheard;
  return unheard;
}

/// Keeps the notices for later.
struct NoticeList : Progress {
  void tell(const Notice& notice) override { notices.push_back(notice); }

  std::vector<Notice> notices;
};

}  // namespace bcgen

#pragma once

#include <memory>
#include <stdexcept>
#include <string>

namespace bcgen {

/// A fault in what the user gave: a card, a flag, a table, a folder.
/// The message names the file or key, then the problem, then the remedy.
class __attribute__((visibility("default"))) InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  /// About a key or a section of the card. `place` may say where that stands, in its stead.
  InputError(const std::string& key, const std::string& problem, const std::string& place = "")
      : std::runtime_error((place.empty() ? key : place) + ": " + problem),
        parts_(std::make_shared<Parts>(Parts{key, problem})) {}

  /// Empty unless the error is known to be about one.
  std::string key() const { return parts_ ? parts_->key : ""; }
  std::string problem() const { return parts_ ? parts_->problem : what(); }

 private:
  struct Parts {
    std::string key, problem;
  };
  std::shared_ptr<const Parts> parts_;  ///< so that a copy cannot throw
};

}  // namespace bcgen

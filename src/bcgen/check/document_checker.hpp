#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "bcgen/check/body_checker.hpp"
#include "bcgen/check/deviations.hpp"
#include "bcgen/check/header_checker.hpp"
#include "bcgen/lhe/xml_parser.hpp"

namespace bcgen {

/// Checks the text of any Les Houches file from front to back, in pieces that may be cut anywhere.
/// It keeps only what has come since the last whole event. Throws BrokenFile at the first fault.
class DocumentChecker {
 public:
  /// `header` is the text up to the end of <init>.
  explicit DocumentChecker(std::string_view header);

  /// Returns the text of the events that are whole now, which lasts until the next call.
  std::string_view feed(std::string_view text);
  /// The file has ended. Returns the last of its events, like `feed`.
  std::string_view finish();

  /// Whether the text so far ends with a whole event, so that sound ones may be left out here.
  bool is_between_events() const { return recent_.size() == handed_out_; }
  void count_left_out(std::uint64_t events) { body_.count(events); }

  /// Throws BrokenFile for the event that is due.
  [[noreturn]] void refuse(std::string_view fault) const;

  const Declarations& declarations() const { return declared_; }
  const BodyChecker& body() const { return body_; }
  const Deviations& deviations() const { return deviations_; }
  bool is_plain_xml() const { return parser_.is_plain(); }

 private:
  void forget_handed_out();
  std::string_view hand_out();
  void check_epilogue();

  Deviations deviations_;
  XmlParser parser_{XmlParser::Extent::root_element};
  Declarations declared_;
  BodyChecker body_;
  std::string recent_;  ///< the parser's input from byte `recent_start_` on
  std::uint64_t recent_start_;
  std::size_t handed_out_ = 0;
};

}  // namespace bcgen

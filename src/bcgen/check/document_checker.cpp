#include "bcgen/check/document_checker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bcgen/check/lhe_reader.hpp"
#include "bcgen/lhe/lhe_header.hpp"
#include "bcgen/lhe/line_fields.hpp"

namespace bcgen {
namespace {

bool may_follow_root(std::string_view text) {
  XmlParser parser(XmlParser::Extent::document);
  XmlListener nobody;
  try {
    parser.feed("<root/>" + std::string(text), nobody);
    return parser.finish(nobody);
  } catch (const BrokenFile&) {
    return false;
  }
}

/// Without lines such as POWHEG's "#Random number generator exit values".
std::string without_comment_lines(std::string_view text) {
  // A tag there is the start of another file, and a control character a hole in this one.
  const auto is_text = [](unsigned char byte) {
    return byte != '<' && (byte >= ' ' || byte == '\t' || byte == '\r');
  };
  std::string rest;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (is_comment(line) && std::ranges::all_of(line, is_text)) continue;
    (rest += line) += '\n';
  }
  return rest;
}

}  // namespace

DocumentChecker::DocumentChecker(std::string_view header)
    : deviations_(is_our_header(header)),
      declared_(check_header(header, parser_, deviations_)),
      body_(parser_, declared_, deviations_),
      recent_start_(header.size()) {}

std::string_view DocumentChecker::feed(std::string_view text) {
  forget_handed_out();
  recent_ += text;
  try {
    parser_.feed(text, body_);
  } catch (const BrokenFile& fault) {
    refuse(fault.what());
  }
  const std::string_view whole = hand_out();
  if (recent_.size() - whole.size() > longest_lhe_element) {
    if (parser_.root_is_closed()) check_epilogue();
    refuse("syntax: no event ends within 32 MB");
  }
  return whole;
}

std::string_view DocumentChecker::finish() {
  forget_handed_out();
  try {
    parser_.finish(body_);
  } catch (const BrokenFile& fault) {
    refuse(fault.what());
  }
  if (!parser_.root_is_closed()) {
    refuse(body_.is_in_event()
               ? "truncated: the file ends inside this event"
               : "truncated: the file ends before this event or </LesHouchesEvents>");
  }
  check_epilogue();
  return hand_out();
}

void DocumentChecker::refuse(std::string_view fault) const {
  throw BrokenFile(fmt::format("event {}: {}", body_.events() + 1, fault));
}

void DocumentChecker::forget_handed_out() {
  recent_.erase(0, handed_out_);
  recent_start_ += std::exchange(handed_out_, 0);
}

std::string_view DocumentChecker::hand_out() {
  handed_out_ = body_.settled_at() - recent_start_;
  return std::string_view(recent_).substr(0, handed_out_);
}

void DocumentChecker::check_epilogue() {
  const auto epilogue = std::string_view(recent_).substr(parser_.closed_at() - recent_start_);
  if (may_follow_root(epilogue)) return;
  if (deviations_.ours() || !may_follow_root(without_comment_lines(epilogue))) {
    refuse("syntax: more follows </LesHouchesEvents>, as if files were joined by cat");
  }
  deviations_.set_event(0);
  deviations_.note("epilogue", "a comment line follows </LesHouchesEvents>, which xmllint refuses");
}

}  // namespace bcgen

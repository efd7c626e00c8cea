#include "bcgen/check/body_checker.hpp"

#include <fmt/core.h>

#include "bcgen/lhe/line_fields.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {

void BodyChecker::open(std::string_view name, const XmlAttributes& attributes) {
  check_loose_text();
  elements_.push_back(in_event_ ? open_in_event(name, attributes) : open_between_events(name));
}

BodyChecker::Element BodyChecker::open_between_events(std::string_view name) {
  if (name == "eventgroup" && elements_.back() == Element::root) return Element::group;
  if (name != "event") {
    throw BrokenFile(fmt::format("syntax: a stray <{}> stands between the events", name));
  }
  in_event_ = true;
  event_has_tags_ = false;
  numbers_.clear();
  deviations_.set_event(events_ + 1);
  return Element::event;
}

BodyChecker::Element BodyChecker::open_in_event(std::string_view name,
                                                const XmlAttributes& attributes) {
  if (name == "event" || name == "eventgroup") {
    throw BrokenFile("truncated: the next event starts before this one ends");
  }
  const Element parent = elements_.back();
  const bool is_misplaced = name == "LesHouchesEvents" || name == "header" || name == "init" ||
                            parent == Element::wgt || parent == Element::weights ||
                            (name == "wgt") != (parent == Element::rwgt);
  if (is_misplaced && parent != Element::other) {
    throw BrokenFile(
        fmt::format("syntax: a stray <{}> stands in <{}>", name, parser_.path().end()[-2]));
  }
  event_has_tags_ = true;
  if (parent == Element::other || parent == Element::weight) return Element::other;

  weight_text_.clear();
  if (name == "wgt") {
    const std::optional<std::string_view> id = attributes.find("id");
    if (!id) throw BrokenFile("weights: a <wgt> has no id");
    weight_id_ = *id;
    return Element::wgt;
  }
  if (name == "weight") {
    weight_id_ = attributes.find("name").value_or("");
    return Element::weight;
  }
  if (name == "scales") {
    for (const auto& [key, value] : attributes.pairs) {
      if (is_one_number(value, deviations_)) continue;
      throw BrokenFile(
          fmt::format("syntax: the scale {} is not a finite number: {}", key, excerpt(value)));
    }
  }
  return name == "rwgt" ? Element::rwgt : name == "weights" ? Element::weights : Element::other;
}

void BodyChecker::close(std::string_view /*name*/) {
  const Element element = elements_.back();
  if (element == Element::wgt) weights_.add(weight_id_, weight_text_);
  if (element == Element::weight) weights_.add_optional(weight_id_, weight_text_);
  if (element == Element::weights) weights_.add_list(weight_text_);
  check_loose_text();
  if (element == Element::event) {
    numbers_checker_.check(numbers_);
    weights_.end_event();
    in_event_ = false;
    ++events_;
  }
  elements_.pop_back();
  if (elements_.size() == 1) {
    ++entries_;
    settled_at_ = parser_.closed_at();
  }
}

void BodyChecker::text(std::string_view piece) {
  const Element element = elements_.back();
  if (element == Element::event && !event_has_tags_) {
    numbers_ += piece;
  } else if (element == Element::wgt || element == Element::weight || element == Element::weights) {
    weight_text_ += piece;
  } else if (element != Element::other) {
    loose_ += piece;
  }
}

void BodyChecker::check_loose_text() {
  std::string_view text = loose_;
  if (const std::string_view line = take_data_line(text); !line.empty()) {
    throw BrokenFile(fmt::format("syntax: a stray line {}: {}",
                                 in_event_ ? "follows the particles" : "stands between the events",
                                 excerpt(line)));
  }
  loose_.clear();
}

}  // namespace bcgen

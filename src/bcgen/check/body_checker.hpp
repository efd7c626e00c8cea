#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/check/deviations.hpp"
#include "bcgen/check/event_checker.hpp"
#include "bcgen/check/header_checker.hpp"
#include "bcgen/check/weight_checker.hpp"
#include "bcgen/lhe/xml_parser.hpp"

namespace bcgen {

/// Listens to all that follows <init>, and checks each event when it closes. Throws BrokenFile.
class BodyChecker : public XmlListener {
 public:
  BodyChecker(const XmlParser& parser, const Declarations& declared, Deviations& deviations)
      : parser_(parser),
        deviations_(deviations),
        numbers_checker_(declared.processes, deviations),
        weights_(declared, deviations),
        settled_at_(parser.closed_at()) {}

  void open(std::string_view name, const XmlAttributes& attributes) override;
  void close(std::string_view name) override;
  void text(std::string_view piece) override;

  /// Counts events that were checked in another way.
  void count(std::uint64_t events) {
    events_ += events;
    entries_ += events;
  }

  /// The sound events so far.
  std::uint64_t events() const { return events_; }
  /// The same, but with each <eventgroup> counted as one.
  std::uint64_t entries() const { return entries_; }
  /// The number of bytes up to the end of the last entry.
  std::uint64_t settled_at() const { return settled_at_; }
  bool is_in_event() const { return in_event_; }

 private:
  enum class Element { root, group, event, rwgt, wgt, weight, weights, other };

  Element open_between_events(std::string_view name);
  Element open_in_event(std::string_view name, const XmlAttributes& attributes);
  void check_loose_text();

  const XmlParser& parser_;
  Deviations& deviations_;
  EventChecker numbers_checker_;
  WeightChecker weights_;
  std::vector<Element> elements_{Element::root};
  bool in_event_ = false;
  bool event_has_tags_ = false;
  std::string numbers_;  ///< an event's text before any tag in it
  std::string loose_;    ///< text between tags, which may hold only comments
  std::string weight_id_;
  std::string weight_text_;
  std::uint64_t events_ = 0;
  std::uint64_t entries_ = 0;
  std::uint64_t settled_at_;
};

}  // namespace bcgen

#include "bcgen/check/written_form.hpp"

#include <algorithm>

#include "bcgen/check/event_checker.hpp"
#include "bcgen/check/weight_checker.hpp"

namespace bcgen {
namespace {

bool take_literal(std::string_view& text, std::string_view literal) {
  if (!text.starts_with(literal)) return false;
  text.remove_prefix(literal.size());
  return true;
}

std::string_view take_until(std::string_view& text, char stop) {
  const std::string_view taken = text.substr(0, text.find(stop));
  text.remove_prefix(taken.size());
  return taken;
}

}  // namespace

WrittenForm::WrittenForm(const Declarations& declared) : processes_(declared.processes) {
  const auto is_plain = [](char letter) { return '(' <= letter && letter <= 'z' && letter != '<'; };
  for (const std::string& id : declared.weights) {
    has_plain_ids_ = has_plain_ids_ && std::ranges::all_of(id, is_plain);
    weight_tags_.push_back("<wgt id=\"" + id + "\">");
  }
}

std::optional<std::uint64_t> WrittenForm::count_sound_events(std::string_view text) const {
  // Without these two, every byte between the tags is read as a blank or as part of a number.
  if (!has_plain_ids_ || text.find('#') != text.npos || text.find('\r') != text.npos) return {};
  Deviations deviations(true);
  EventChecker checker(processes_, deviations);
  std::uint64_t events = 0;
  try {
    for (; take_literal(text, "\n<event>"); ++events) {
      checker.check(take_until(text, '<'));
      if (!take_extras(text, deviations) || !take_literal(text, "</event>")) return {};
    }
  } catch (const BrokenFile&) {
    return {};
  }
  return text.empty() ? std::optional(events) : std::nullopt;
}

bool WrittenForm::take_extras(std::string_view& text, Deviations& deviations) const {
  const auto take_number = [&](char stop, std::string_view after) {
    return is_one_number(take_until(text, stop), deviations) && take_literal(text, after);
  };
  if (take_literal(text, "<scales muf=\"") &&
      !(take_number('"', "\" mur=\"") && take_number('"', "\"></scales>\n"))) {
    return false;
  }
  if (weight_tags_.empty()) return true;
  const auto take_weight = [&](const std::string& tag) {
    return take_literal(text, tag) && take_number('<', "</wgt>\n");
  };
  return take_literal(text, "<rwgt>\n") && std::ranges::all_of(weight_tags_, take_weight) &&
         take_literal(text, "</rwgt>\n");
}

}  // namespace bcgen

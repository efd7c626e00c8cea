#include "bcgen/check/weight_checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "bcgen/lhe/line_fields.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

void require_weight(std::string_view id, std::string_view text, Deviations& deviations) {
  if (is_one_number(text, deviations)) return;
  throw BrokenFile(fmt::format("weights: weight {} is not a finite number: {}", excerpt(id),
                               excerpt(trimmed(text))));
}

}  // namespace

bool is_one_number(std::string_view text, Deviations& deviations) {
  LineFields fields(text);
  double value = 0;
  if (!fields.read(value) || !fields.at_end()) return false;
  if (fields.has_fortran_numbers()) deviations.note_fortran_number();
  return true;
}

void WeightChecker::add(std::string_view id, std::string_view text) {
  require_weight(id, text, deviations_);
  named_.emplace_back(id);
}

void WeightChecker::add_optional(std::string_view name, std::string_view text) {
  for (const std::string_view word : words_of(text, " \t\n")) {
    require_weight(name, word, deviations_);
  }
  if (std::ranges::count(declared_.weights, name) > 0) named_.emplace_back(name);
}

void WeightChecker::add_list(std::string_view text) {
  if (listed_ > 0) throw BrokenFile("weights: the event has a second <weights>");
  const std::vector<std::string_view> words = words_of(text, " \t\n");
  if (words.empty()) throw BrokenFile("weights: <weights> is empty");
  if (words.size() > declared_.weights.size()) {
    throw BrokenFile(fmt::format("weights: <weights> has {} numbers, and the header names {}",
                                 words.size(), declared_.weights.size()));
  }
  for (const std::string_view word : words) {
    require_weight(declared_.weights[listed_++], word, deviations_);
  }
  if (declared_.weights_only_in_init) {
    deviations_.note("list",
                     "weights: only <init> names those in <weights>, so pylhe cannot read them");
  }
}

void WeightChecker::end_event() {
  const bool all_listed = named_.empty() && listed_ == declared_.weights.size();
  if (!all_listed && named_ != declared_.weights) compare_in_any_order();
  named_.clear();
  listed_ = 0;
}

void WeightChecker::compare_in_any_order() {
  const std::vector<std::string>& ids = declared_.weights;
  const std::multiset<std::string_view> declared(ids.begin(), ids.end());
  const std::multiset<std::string_view> named(named_.begin(), named_.end());
  for (std::size_t i = listed_; i < ids.size(); ++i) {
    if (!named.contains(ids[i])) {
      throw BrokenFile(
          fmt::format("weights: weight {}, which the header names, is missing", excerpt(ids[i])));
    }
  }
  for (const std::string_view id : named) {
    if (named.count(id) > std::max<std::size_t>(declared.count(id), 1)) {
      throw BrokenFile(fmt::format("weights: weight {} comes twice", excerpt(id)));
    }
    if (!declared.contains(id)) {
      deviations_.note("unnamed", "weights: the header does not name weight " + excerpt(id));
    }
  }
}

}  // namespace bcgen

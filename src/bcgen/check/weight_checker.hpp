#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/check/deviations.hpp"
#include "bcgen/check/header_checker.hpp"

namespace bcgen {

/// Whether `text` is one finite number, with any blanks and line breaks around it.
bool is_one_number(std::string_view text, Deviations& deviations);

/// Holds the extra weights of each event to those that the header names. Throws BrokenFile.
class WeightChecker {
 public:
  WeightChecker(const Declarations& declared, Deviations& deviations)
      : declared_(declared), deviations_(deviations) {}

  /// The text of <wgt id="...">.
  void add(std::string_view id, std::string_view text);
  /// The text of <weight name="...">, from version 2 of the format. It need not be declared.
  void add_optional(std::string_view name, std::string_view text);
  /// The text of <weights>, which has them in the header's order.
  void add_list(std::string_view text);
  void end_event();

 private:
  void compare_in_any_order();

  const Declarations& declared_;
  Deviations& deviations_;
  std::vector<std::string> named_;
  std::size_t listed_ = 0;
};

}  // namespace bcgen

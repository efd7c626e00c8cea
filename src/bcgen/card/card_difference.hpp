#pragma once

#include <optional>
#include <string_view>

#include "bcgen/generator/physics.hpp"

namespace bcgen {

/// Which keys of a card are compared. The folders in which its files lay never are.
struct ComparedKeys {
  /// The seed, the number of events and the like, in which the jobs of one sample may differ.
  bool of_job = true;
  /// The names of PDF sets and command files, for want of a record of their content.
  bool file_names = false;
};

/// How two results of `to_toml` differ, if they do.
std::optional<PhysicsDifference> card_difference(std::string_view first, std::string_view second,
                                                 ComparedKeys keys);

}  // namespace bcgen

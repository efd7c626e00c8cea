#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "bcgen/decay_file/decay_file.hpp"

namespace bcgen {

/// The channels of a user's file that the trial decays meet too seldom to test their models and to
/// find their greatest probabilities, and how to meet them often.
struct RareChannels {
  /// For so many `trials` of each ground state.
  RareChannels(const DecayFile& file, double trials);

  struct Channel {
    std::string parent;
    int place;  ///< in the block
  };
  std::vector<Channel> channels;
  /// The file's blocks, with fractions that make those channels about equally common.
  std::string decay_text;
  std::size_t decays = 0;  ///< that each ground state then needs
};

}  // namespace bcgen

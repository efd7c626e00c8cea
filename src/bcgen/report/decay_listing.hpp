#pragma once

#include <string>

#include "bcgen/decay/setup.hpp"

namespace bcgen::report {

/// The cascade and the decay file's chain as nested HTML lists: a line for each decay, with those
/// of its products below it. Each particle's decays stand once. Empty if nothing decays.
std::string decay_listing(const Setup& setup);

}  // namespace bcgen::report

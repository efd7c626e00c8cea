#pragma once

#include <span>
#include <string>
#include <string_view>

#include "bcgen/spectrum/spectrum.hpp"

namespace bcgen {

/// "meson", "baryon", or "hadron" if the states make both.
std::string_view hadron_word(std::span<const State> states);

/// A quantity's symbol or description, which speaks of the meson or the B_{c}, with this
/// `hadron_word` in their place.
std::string worded_for(std::string_view hadron, std::string_view words);

}  // namespace bcgen

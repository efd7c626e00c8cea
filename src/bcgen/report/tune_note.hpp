#pragma once

#include <string>

#include "bcgen/decay/setup.hpp"

namespace bcgen::report {

/// What a table of cross sections must say of the tune, of the K factor, or of the data that lie
/// above it without either. Plain text on one line; empty if there is nothing to say.
std::string tune_note(const Setup& setup);

}  // namespace bcgen::report

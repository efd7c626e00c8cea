#pragma once

#include "bcgen/decay_file/decay_file.hpp"

namespace bcgen {

/// The chains as bcgen's own models can run them. `text` is as `plain_decay_text` gives it, and
/// messages call it `name`. Any fault is an InputError with the line.
DecayFile parse_decay_file(std::string_view text, const std::string& name, DecayFileUse use);

}  // namespace bcgen

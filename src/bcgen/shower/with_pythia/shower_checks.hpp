#pragma once

#include "bcgen/shower/with_pythia/pythia_instance.hpp"

/// What is known before the first event: whether Pythia can do what the card asks.
namespace bcgen {

/// Throws InputError if this Pythia, which has read the `commands`, cannot end the card's events.
void check_pythia(PythiaInstance& instance, const Commands& commands, Progress& progress);

}  // namespace bcgen

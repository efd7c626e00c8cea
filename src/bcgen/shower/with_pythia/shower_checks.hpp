#pragma once

#include "bcgen/generator/setup.hpp"
#include "bcgen/shower/with_pythia/pythia_instance.hpp"
#include "bcgen/support/progress.hpp"

/// What is known before the first event: whether Pythia can do what the card asks.
namespace bcgen {

/// Throws InputError for a card that no Pythia can shower.
void require_fit_for_shower(const Setup& setup);

/// Throws InputError if this Pythia, which has read the `commands`, cannot end the card's events.
void check_pythia(const PythiaInstance& pythia, const Commands& commands, Progress& progress);

}  // namespace bcgen

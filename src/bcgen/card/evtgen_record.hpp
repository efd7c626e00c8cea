#pragma once

#include "bcgen/decay_file/for_evtgen/tables.hpp"
#include "bcgen/generator/physics.hpp"

/// A card only names EvtGen and its tables, so results record which they were.
namespace bcgen {

/// The versions, and the checksums of the two tables.
Physics physics_of(const EvtGenTables& tables);

}  // namespace bcgen

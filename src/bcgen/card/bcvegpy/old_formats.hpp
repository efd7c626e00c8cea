#pragma once

#include <string>
#include <string_view>

#include "bcgen/card/bcvegpy/old_card.hpp"

/// The cards of BCVEGPY and its users.
namespace bcgen::card {

/// Whether a line opens a Fortran namelist before any opens a TOML section.
bool is_namelist(std::string_view text);

/// What a bcvegpy_set_par.nam of BCVEGPY 2.1 to 2.2b means in our keys.
Entries namelist_entries(std::string_view text, const std::string& file, Progress& progress);

/// Whether a line starts with a number before any looks like TOML.
bool is_totput(std::string_view text);

/// What a totput.dat of BCVEGPY 2.0 means in our keys.
Entries totput_entries(std::string_view text, const std::string& file, Progress& progress);

/// Whether the text has a command of LHCb's BcVegPyProduction, such as "upcom ecm 13600".
bool has_lhcb_commands(std::string_view text);

/// Adds the commands to `card`, each under its entry's name in capitals. They may stand one on a
/// line, or in quotes in an options file or in the Python code of a decay file.
void read_lhcb_commands(std::string_view text, const std::string& file, OldCard& card,
                        Progress& progress);

/// What the commands of LHCb's BcVegPyProduction mean in our keys.
Entries lhcb_entries(std::string_view text, const std::string& file, Progress& progress);

}  // namespace bcgen::card

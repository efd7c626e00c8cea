#pragma once

#include <string>
#include <string_view>

#include "bcgen/card/entry.hpp"

namespace bcgen::card {

/// The keys of a TOML card.
Entries toml_entries(std::string_view text, const std::string& file);

/// "KEY=VALUE", where the value is TOML or bare: 1e6, ppbar, [1S0,3S1].
Entries override_entries(std::string_view assignment);

/// Respells what people write and TOML forbids: 1.96d+3, .5, TRUE, a no-break space, a comment in
/// a legacy code page. Quoted text and line numbers stay as they are.
std::string strict_toml(std::string_view text, const std::string& file);

}  // namespace bcgen::card

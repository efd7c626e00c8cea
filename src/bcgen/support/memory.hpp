#pragma once

#include <string_view>

namespace bcgen {

/// Throws InputError if `bytes` are more than this process can still take.
/// It reads "`request` would need ... `remedy`".
void require_memory(double bytes, std::string_view request, std::string_view remedy);

}  // namespace bcgen

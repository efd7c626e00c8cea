#pragma once

#define ZSTD_STATIC_LINKING_ONLY
#include <zstd.h>

#include <string_view>
#include <vector>

namespace bcgen {

/// No repeat reaches further back than 2 to this power.
inline constexpr int log_of_repeat_window = 19;

/// Where the text of LHE events repeats itself, block by block, for zstd to encode.
///
/// zstd's own search tries every place, and most lie in random digits. This one tries only the ends
/// of lines, and finds as much in a quarter of the time. Any other text is kept, but shrinks less.
std::vector<ZSTD_Sequence> find_line_repeats(std::string_view text);

}  // namespace bcgen

#pragma once

#include <filesystem>
#include <string_view>

#include "bcgen/stream/byte_buffer.hpp"

namespace bcgen {

enum class Compression { none, gzip, xz, zstd };

/// ".gz", ".xz", ".zst" or nothing.
std::string_view suffix_of(Compression compression);

/// What the end of a file's name promises.
Compression compression_of(const std::filesystem::path& path);

/// A hint that changes only the speed and the size.
enum class TextKind { any, lhe_events };

/// Appends `text` to `pieces` as one piece of a file: a gzip member, an xz block or a zstd frame.
/// Pieces do not depend on each other, so threads can make them at once; OutputFile joins them.
void compress_piece(Compression compression, std::string_view text, ByteBuffer& pieces,
                    TextKind kind = TextKind::any);

}  // namespace bcgen

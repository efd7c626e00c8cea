#include "bcgen/stream/compression.hpp"

#include <libdeflate.h>

#include <memory>
#include <new>
#include <stdexcept>

#include "bcgen/stream/line_repeats.hpp"
#include "bcgen/stream/xz_stream.hpp"

namespace bcgen {
namespace {

// Most of an event is random digits, so a longer search for matches gains little.
constexpr int fastest_level = 1;

void append_gzip_member(std::string_view text, ByteBuffer& pieces) {
  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
      libdeflate_alloc_compressor(fastest_level), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  const std::size_t bound = libdeflate_gzip_compress_bound(compressor.get(), text.size());
  pieces.keep(libdeflate_gzip_compress(compressor.get(), text.data(), text.size(),
                                       pieces.room(bound), bound));
}

void append_zstd_frame(std::string_view text, TextKind kind, ByteBuffer& pieces) {
  const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> owner(ZSTD_createCCtx(),
                                                                   ZSTD_freeCCtx);
  ZSTD_CCtx* const context = owner.get();
  if (context == nullptr) throw std::bad_alloc();
  ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, fastest_level);
  ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
  const std::size_t bound = ZSTD_compressBound(text.size());
  char* const room = pieces.room(bound);
  std::size_t size = 0;
  // Repeats are handed over in the way of zstd 1.5.4.
  if (kind == TextKind::lhe_events && ZSTD_versionNumber() >= 10504) {
    ZSTD_CCtx_setParameter(context, ZSTD_c_windowLog, log_of_repeat_window);
    ZSTD_CCtx_setParameter(context, ZSTD_c_blockDelimiters, ZSTD_sf_explicitBlockDelimiters);
    const std::vector<ZSTD_Sequence> repeats = find_line_repeats(text);
    size = ZSTD_compressSequences(context, room, bound, repeats.data(), repeats.size(), text.data(),
                                  text.size());
  } else {
    size = ZSTD_compress2(context, room, bound, text.data(), text.size());
  }
  if (ZSTD_isError(size)) throw std::runtime_error(std::string("zstd: ") + ZSTD_getErrorName(size));
  pieces.keep(size);
}

}  // namespace

std::string_view suffix_of(Compression compression) {
  if (compression == Compression::gzip) return ".gz";
  if (compression == Compression::xz) return ".xz";
  return compression == Compression::zstd ? ".zst" : "";
}

Compression compression_of(const std::filesystem::path& path) {
  for (const Compression compression : {Compression::gzip, Compression::xz, Compression::zstd}) {
    if (path.extension() == suffix_of(compression)) return compression;
  }
  return Compression::none;
}

void compress_piece(Compression compression, std::string_view text, ByteBuffer& pieces,
                    TextKind kind) {
  if (text.empty()) return;
  switch (compression) {
    case Compression::none:
      return pieces.append(text);
    case Compression::gzip:
      return append_gzip_member(text, pieces);
    case Compression::xz:
      return XzStream::append_block(text, pieces);
    case Compression::zstd:
      return append_zstd_frame(text, kind, pieces);
  }
}

}  // namespace bcgen

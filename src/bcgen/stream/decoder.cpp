#include "bcgen/stream/decoder.hpp"

#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <cstdint>
#include <new>
#include <string>

namespace bcgen {
namespace {

[[noreturn]] void throw_damaged(const std::string& format) {
  throw BrokenFile("compression: the " + format + " data are damaged");
}

/// zlib and liblzma give their streams the same four members.
int decode_with(auto& stream, std::string_view& input, std::span<char>& output, const auto& step) {
  stream.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(input.data()));
  stream.avail_in = input.size();
  stream.next_out = reinterpret_cast<std::uint8_t*>(output.data());
  stream.avail_out = output.size();
  const int status = step();
  input.remove_prefix(input.size() - stream.avail_in);
  output = output.last(stream.avail_out);
  return status;
}

class PlainDecoder : public Decoder {
 public:
  void decode(std::string_view& input, std::span<char>& output) override {
    const std::size_t count = input.copy(output.data(), output.size());
    input.remove_prefix(count);
    output = output.subspan(count);
  }
};

class GzipDecoder : public Decoder {
 public:
  GzipDecoder() {
    constexpr int gzip_wrapper = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_wrapper) != Z_OK) throw std::bad_alloc();
  }
  ~GzipDecoder() override { inflateEnd(&stream_); }

  void decode(std::string_view& input, std::span<char>& output) override {
    // Zeros may pad the end of a member.
    while (at_boundary_ && input.starts_with('\0')) input.remove_prefix(1);
    if (at_boundary_ && input.empty()) return;
    const int status =
        decode_with(stream_, input, output, [&] { return inflate(&stream_, Z_NO_FLUSH); });
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) throw_damaged("gzip");
    at_boundary_ = status == Z_STREAM_END;
    if (at_boundary_) inflateReset(&stream_);
  }

 private:
  z_stream stream_{};
};

class XzDecoder : public Decoder {
 public:
  XzDecoder() {
    if (lzma_stream_decoder(&stream_, UINT64_MAX, LZMA_CONCATENATED) != LZMA_OK) {
      throw std::bad_alloc();
    }
    at_boundary_ = false;
  }
  ~XzDecoder() override { lzma_end(&stream_); }

  void decode(std::string_view& input, std::span<char>& output) override {
    if (at_boundary_) return;
    const lzma_action action = input.empty() ? LZMA_FINISH : LZMA_RUN;
    const int status =
        decode_with(stream_, input, output, [&] { return lzma_code(&stream_, action); });
    if (status != LZMA_OK && status != LZMA_STREAM_END && status != LZMA_BUF_ERROR) {
      throw_damaged("xz");
    }
    at_boundary_ = status == LZMA_STREAM_END;
  }

 private:
  lzma_stream stream_{};
};

class ZstdDecoder : public Decoder {
 public:
  ZstdDecoder() : context_(ZSTD_createDCtx()) {
    if (context_ == nullptr) throw std::bad_alloc();
  }
  ~ZstdDecoder() override { ZSTD_freeDCtx(context_); }

  void decode(std::string_view& input, std::span<char>& output) override {
    if (at_boundary_ && input.empty()) return;
    ZSTD_inBuffer from{input.data(), input.size(), 0};
    ZSTD_outBuffer to{output.data(), output.size(), 0};
    const std::size_t left_of_frame = ZSTD_decompressStream(context_, &to, &from);
    if (ZSTD_isError(left_of_frame)) throw_damaged("zstd");
    input.remove_prefix(from.pos);
    output = output.subspan(to.pos);
    at_boundary_ = left_of_frame == 0;
  }

 private:
  ZSTD_DCtx* context_;
};

}  // namespace

std::unique_ptr<Decoder> Decoder::for_file(std::string_view signature) {
  if (signature.starts_with("\x1f\x8b")) return std::make_unique<GzipDecoder>();
  if (signature.starts_with("\3757zXZ")) return std::make_unique<XzDecoder>();
  // pzstd starts its files with a skippable frame.
  if (signature.starts_with("\x28\xb5\x2f\xfd") || signature.starts_with("P*M\x18")) {
    return std::make_unique<ZstdDecoder>();
  }
  return std::make_unique<PlainDecoder>();
}

}  // namespace bcgen

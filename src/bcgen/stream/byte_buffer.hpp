#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "bcgen/support/pool.hpp"

namespace bcgen {

/// Bytes that are written in place. Its memory is cleared once, however often it is refilled.
class ByteBuffer {
 public:
  /// Where the next bytes go, with room for `count`. Say with `keep` how many were written.
  char* room(std::size_t count) {
    if (size_ + count > storage_.size()) storage_.resize(size_ + count);
    return storage_.data() + size_;
  }
  void keep(std::size_t count) { size_ += count; }

  void append(std::string_view bytes) { keep(bytes.copy(room(bytes.size()), bytes.size())); }
  void cut_to(std::size_t size) { size_ = size; }

  std::size_t size() const { return size_; }
  std::string_view view() const { return {storage_.data(), size_}; }

 private:
  std::string storage_;
  std::size_t size_ = 0;
};

/// A used one if the pool has it: the page faults of fresh memory cost more than formatting events.
inline ByteBuffer empty_buffer(Pool<ByteBuffer>& pool) {
  ByteBuffer buffer = pool.take().value_or(ByteBuffer());
  buffer.cut_to(0);
  return buffer;
}

}  // namespace bcgen

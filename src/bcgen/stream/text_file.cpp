#include "bcgen/stream/text_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "bcgen/error.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  bool after_return = false;
  for (const char byte : text) {
    if (byte != '\n' || !after_return) text[kept++] = byte == '\r' ? '\n' : byte;
    after_return = byte == '\r';
  }
  text.resize(kept);
}

std::string size_in_words(std::size_t bytes) {
  constexpr std::size_t mebibyte = 1 << 20;
  return bytes % mebibyte == 0 ? std::to_string(bytes / mebibyte) + " MiB"
                               : std::to_string(bytes) + " bytes";
}

}  // namespace

std::string decode_text(std::string text, std::string_view name) {
  if (const std::size_t null = text.find('\0'); null != text.npos) {
    throw InputError(fmt::format(
        "{}: is not a text file in UTF-8, since line {} has a null byte. Unpack it if it is "
        "compressed. If it is in UTF-16 or is damaged, save it again as UTF-8.",
        name, 1 + std::count(text.data(), text.data() + null, '\n')));
  }
  if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
  if (text.ends_with('\x1A')) text.pop_back();  // DOS's end-of-file mark
  if (text.find('\r') != std::string::npos) unify_line_ends(text);
  return text;
}

std::string read_text_file(const std::filesystem::path& path, std::size_t size_limit) {
  const auto unreadable = [&] {
    return InputError(path.string() + ": cannot be read (" + std::strerror(errno) +
                      "). Give the path of a file that you may read.");
  };
  const auto too_large = [&] {
    return InputError(path.string() + ": is larger than the limit of " + size_in_words(size_limit) +
                      ". Check that it is the file you meant.");
  };
  std::ifstream file(path, std::ios::binary);
  if (!file) throw unreadable();

  std::string bytes;
  std::error_code has_no_size;  // as a pipe
  if (const auto size = std::filesystem::file_size(path, has_no_size); !has_no_size) {
    if (size > size_limit) throw too_large();
    bytes.reserve(size);
  }
  std::array<char, 1 << 16> block{};
  while (file) {
    file.read(block.data(), block.size());
    bytes.append(block.data(), file.gcount());
    if (bytes.size() > size_limit) throw too_large();
  }
  if (file.bad()) throw unreadable();
  return decode_text(std::move(bytes), path.string());
}

}  // namespace bcgen

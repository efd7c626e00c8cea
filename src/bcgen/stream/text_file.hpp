#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace bcgen {

/// UTF-8 text with "\n" line ends and no byte-order mark. Other bytes pass, since old files have
/// Latin-1 in comments. Throws InputError, naming `name`, for what is not text.
std::string decode_text(std::string text, std::string_view name);

/// A whole file or pipe, decoded as above. Throws InputError if it cannot be read or has more than
/// `size_limit` bytes.
std::string read_text_file(const std::filesystem::path& path, std::size_t size_limit);

}  // namespace bcgen

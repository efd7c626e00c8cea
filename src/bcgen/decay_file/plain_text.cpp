#include <fmt/core.h>

#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/error.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {

std::string plain_decay_text(std::string_view text, const std::string& name) {
  std::string plain;
  std::size_t number = 0;
  for (const std::string_view line : split(text, "\n")) {
    if (++number > 1) plain += '\n';
    const std::size_t comment = line.find('#');
    for (std::size_t i = 0; i < line.size(); ++i) {
      const auto byte = static_cast<unsigned char>(line[i]);
      if (line.substr(i).starts_with(no_break_space)) {
        plain += ' ';
        ++i;
      } else if (byte < 0x80) {
        plain += byte < ' ' || byte == 0x7F ? ' ' : line[i];
      } else if (i > comment) {
        plain += '?';
      } else {
        throw InputError(
            fmt::format("{}:{}: {} has a character that is not ASCII. Type a minus as "
                        "-, spell out Greek letters, as in J/psi, and save the file as UTF-8.",
                        name, number, excerpt(trimmed(line))));
      }
    }
  }
  return plain;
}

}  // namespace bcgen

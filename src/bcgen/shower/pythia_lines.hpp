#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/shower/shower_options.hpp"

namespace bcgen {

/// One command for Pythia, without quotation marks or a comment.
struct PythiaLine {
  std::string place;  ///< "my.cmnd:12"
  std::string text;   ///< starts with a letter or a digit

  /// Particle data start with the particle's code, and settings with their name.
  bool is_particle_data() const { return text.front() <= '9'; }

  // Of particle data: "541:onMode = off" has the words 541, onmode and off.
  std::vector<std::string> words() const;
  /// 0 if the line does not start with one.
  int code() const;
  /// Whether it picks channels by their products and switches them on, as onIfMatch does.
  bool forces_decay() const;

  // Of a setting.
  std::string_view name() const;
  std::string_view value() const;

  /// Throws InputError.
  [[noreturn]] void refuse(const std::string& cause_and_remedy) const;
};

/// Throws InputError if it cannot be read.
std::string text_of_command_file(const std::filesystem::path& file);

/// The commands of the card's files and then its own, with those of each file that they include.
/// Pythia skips whatever does not start like a command. This reads a line that is quoted as in a
/// Python list, and throws InputError for any other that is neither a command nor a comment.
std::vector<PythiaLine> pythia_lines_of(const ShowerOptions& options);

/// The same options, but with all those commands as `settings`, and so without a file.
ShowerOptions with_files_as_lines(ShowerOptions options);

}  // namespace bcgen

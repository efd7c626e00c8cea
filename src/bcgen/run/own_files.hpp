#pragma once

#include <filesystem>

/// bcgen replaces only files that it wrote itself. It knows them by a few words in each.
namespace bcgen {

enum class FileKind {
  lhe,
  hepmc,
  gridpack,
  summary,
  report,
  commands,
  signal,
  csv,
  yoda,
  columns,
  other
};

/// The kind of a run's result file with this name.
FileKind kind_of_result(const std::filesystem::path& name);

/// Whether nothing of the user's is lost if the file is replaced: there is none, it is empty, or it
/// reads like a file of this kind from bcgen.
bool is_replaceable(const std::filesystem::path& path, FileKind kind);

/// Throws the InputError for a file that is not replaceable.
[[noreturn]] void refuse_to_replace(const std::filesystem::path& path);

/// For the `--output` of a command that writes one file. Leaves pipes and folders to the writer.
/// Throws InputError if a file is there, unless bcgen wrote it and may `overwrite` it.
void require_room_for_file(const std::filesystem::path& path, FileKind kind, bool overwrite);

}  // namespace bcgen

#include "bcgen/card/typed_paths.hpp"

namespace bcgen {
namespace {

/// In a fixed order, with null for a key that is not set.
std::vector<std::string*> paths_in(Settings& settings) {
  std::vector<std::string*> paths{&settings.pdf.set};
  for (std::optional<std::string>* path :
       {&settings.second_pdf.set, &settings.decay.file, &settings.decay.main_table,
        &settings.decay.particle_table}) {
    paths.push_back(*path ? &**path : nullptr);
  }
  for (std::string& file : settings.shower.command_files) paths.push_back(&file);
  return paths;
}

}  // namespace

void note_typed_paths(Settings& settings, Settings typed) {
  const std::vector<std::string*> found = paths_in(settings), given = paths_in(typed);
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i] == nullptr || given[i] == nullptr || *found[i] == *given[i]) continue;
    settings.typed_paths[*found[i]] = *given[i];
  }
}

Settings with_typed_paths(Settings settings) {
  for (std::string* path : paths_in(settings)) {
    if (path != nullptr && settings.typed_paths.contains(*path)) {
      *path = settings.typed_paths.at(*path);
    }
  }
  settings.typed_paths.clear();
  return settings;
}

}  // namespace bcgen

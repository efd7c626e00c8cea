#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bcgen/shower/pythia_lines.hpp"

namespace Pythia8 {
class Settings;
}

namespace bcgen {

/// Serves the PDFs that Pythia is told to take from LHAPDF, without that library: Pythia can read
/// such grids by itself.
class PdfGrids {
 public:
  explicit PdfGrids(Pythia8::Settings& settings);

  /// Any setting may change a PDF, as Tune:pp does. The line must outlast this.
  void look_after(const PythiaLine& line);

  /// After the last line, points each setting to its grid. Gives the files that are not Pythia's
  /// own. Throws InputError for a set that is nowhere, or damaged.
  std::vector<std::filesystem::path> serve();

 private:
  struct Choice {
    std::string setting;
    std::string value;
    const PythiaLine* line = nullptr;
  };

  Pythia8::Settings& settings_;
  std::vector<Choice> choices_;
};

}  // namespace bcgen

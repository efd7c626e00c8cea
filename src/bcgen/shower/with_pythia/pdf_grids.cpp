#include "bcgen/shower/with_pythia/pdf_grids.hpp"

#include <Pythia8/Settings.h>
#include <fmt/core.h>

#include <array>
#include <optional>

#include "bcgen/error.hpp"
#include "bcgen/pdf/location.hpp"
#include "bcgen/pdf/pdf.hpp"
#include "bcgen/pdf/pdf_choice.hpp"
#include "bcgen/pdf/search_path.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

namespace fs = std::filesystem;

/// Central members that Pythia has under a number: its default, and those in other formats.
constexpr auto numbered_sets = std::to_array<std::pair<std::string_view, const char*>>({
    {"cteq5l", "2"},
    {"mrst2007lomod", "3"},
    {"mrstmcal", "4"},
    {"mstw2008lo68cl", "5"},
    {"mstw2008nlo68cl", "6"},
    {"cteq6l1", "8"},
    {"cteq6ll", "8"},
    {"cteq66", "9"},
    {"ct09mc1", "10"},
    {"ct09mc2", "11"},
    {"ct09mcs", "12"},
    {"nnpdf23_lo_as_0130_qed", "13"},
});

constexpr std::string_view own_reader = "lhagrid1:";

/// Of "LHAPDF6:NAME/MEMBER". The name may have an ending of LHAPDF 5.
PdfChoice member_named(std::string_view value, const PythiaLine& line) {
  const std::vector<std::string_view> parts = split(value.substr(value.find(':') + 1), "/");
  const std::optional<std::uint64_t> member = parts.size() > 1 ? parse_count(parts[1]) : 0;
  if (parts.size() > 2 || !member || *member > 9999) {
    line.refuse("this is not the name of a set. Write LHAPDF6:NAME or LHAPDF6:NAME/MEMBER.");
  }
  return {std::string(parts[0].substr(0, parts[0].find(".LH"))), static_cast<int>(*member)};
}

/// What Pythia calls it, if it ships it.
std::optional<std::string> shipped_name(const PdfChoice& pdf, bool of_proton,
                                        const fs::path& pdfdata) {
  for (const auto& [name, number] : numbered_sets) {
    if (of_proton && pdf.member == 0 && lower_case(pdf.set) == name) return number;
  }
  const fs::path file = PdfLocation{.stem = pdf.set}.member_file(pdf.member);
  if (is_file(pdfdata / file)) return std::string(own_reader) + file.string();
  return std::nullopt;
}

fs::path installed_grid(const PdfChoice& pdf, const PythiaLine& line) {
  const fs::path name = PdfLocation{.stem = pdf.set}.member_file(pdf.member);
  for (const fs::path& folder : pdf_search_path()) {
    if (is_file(folder / pdf.set / name)) return fs::absolute(folder / pdf.set / name);
  }
  line.refuse(fmt::format(
      "member {0} of the PDF set {1} is neither among Pythia's grids nor in LHAPDF_DATA_PATH. "
      "Fetch the set from lhapdf.hepforge.org, and add the folder that holds {1}/{2} to that "
      "variable.",
      pdf.member, pdf.set, name.string()));
}

/// Pythia's reader hangs or crashes on a file that is cut short.
void require_whole_grid(const fs::path& file, const PythiaLine& line) {
  try {
    load_pdf(file, 0, {});
  } catch (const InputError& error) {
    line.refuse("this PDF cannot be read: " + error.problem());
  }
}

}  // namespace

PdfGrids::PdfGrids(Pythia8::Settings& settings) : settings_(settings) {
  settings.mode("Tune:preferLHAPDF", 0);
  for (const char* setting : {"PDF:pSet", "PDF:pSetB", "PDF:pHardSet", "PDF:pHardSetB", "PDF:piSet",
                              "PDF:piSetB", "PDF:PomSet"}) {
    choices_.push_back({setting, settings.word(setting)});
  }
}

void PdfGrids::look_after(const PythiaLine& line) {
  for (Choice& choice : choices_) {
    if (settings_.word(choice.setting) == choice.value) continue;
    choice.value = settings_.word(choice.setting);
    choice.line = &line;
  }
}

std::vector<fs::path> PdfGrids::serve() {
  const fs::path pdfdata = fs::path(settings_.word("xmlPath")) / "../pdfdata";
  std::vector<fs::path> files;
  for (const auto& [setting, value, line] : choices_) {
    const std::string lower = lower_case(value);
    if (lower.starts_with("lhapdf6:") || lower.starts_with("lhapdf5:")) {
      const PdfChoice pdf = member_named(value, *line);
      const bool of_proton = setting.starts_with("PDF:pSet") || setting.starts_with("PDF:pHard");
      if (const auto name = shipped_name(pdf, of_proton, pdfdata)) {
        settings_.word(setting, *name);
        continue;
      }
      files.push_back(installed_grid(pdf, *line));
      settings_.word(setting, std::string(own_reader) + files.back().string());
    } else if (lower.starts_with(std::string(own_reader) + '/')) {
      files.emplace_back(value.substr(own_reader.size()));
    } else {
      continue;
    }
    require_whole_grid(files.back(), *line);
  }
  return files;
}

}  // namespace bcgen

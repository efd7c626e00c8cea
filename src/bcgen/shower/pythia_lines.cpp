#include "bcgen/shower/pythia_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <limits>
#include <optional>

#include "bcgen/error.hpp"
#include "bcgen/pdf/location.hpp"
#include "bcgen/stream/text_file.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

namespace fs = std::filesystem;

bool is_letter_or_digit(char sign) { return std::isalnum(static_cast<unsigned char>(sign)) != 0; }

std::string_view without_comment(std::string_view line) {
  if (line.starts_with("//") || line.starts_with('%')) return {};
  return trimmed(
      line.substr(0, std::min({line.find_first_of("!#"), line.find(" //"), line.find("\t//")})));
}

/// Whether it has a name such as Tune:pp or 541:m0.
bool holds_a_command(std::string_view text) {
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] == ':' && is_letter_or_digit(text[at - 1]) && is_letter_or_digit(text[at + 1])) {
      return true;
    }
  }
  return false;
}

/// One as it stands, or those of a list such as 'a = 1', "b = 2",
std::vector<std::string_view> commands_in(const PythiaLine& line) {
  std::vector<std::string_view> commands;
  std::string_view rest = line.text;
  while (rest.starts_with('\'') || rest.starts_with('"')) {
    const std::size_t end = rest.find(rest.front(), 1);
    if (end == rest.npos) line.refuse("the quotation mark is not closed. Close it, or delete it.");
    commands.push_back(without_comment(trimmed(rest.substr(1, end - 1))));
    rest = without_comment(trimmed(rest.substr(end + 1)));
    if (rest.find_first_not_of(",)] \t") == rest.npos) return commands;
    if (!rest.starts_with(',')) {
      line.refuse("there is text after the quoted command. Add a comma, or start a new line.");
    }
    rest = trimmed(rest.substr(1));
  }
  commands.push_back(without_comment(rest));
  return commands;
}

/// Pythia seeks it in the working folder and along PYTHIA8CMND, and then among its own.
std::optional<fs::path> included_file(const fs::path& name, const fs::path& including_folder) {
  std::vector<fs::path> folders{""};
  for (const fs::path folder : words_of(environment_variable("PYTHIA8CMND"), ":")) {
    folders.push_back(folder);
  }
  folders.push_back(including_folder);
  for (const fs::path& folder : folders) {
    if (is_file(folder / name)) return folder / name;
  }
  return std::nullopt;
}

// NOLINTBEGIN(misc-no-recursion)
struct LineGatherer {
  std::vector<PythiaLine> lines;
  int depth = 0;

  void add_file(const fs::path& file) {
    add_text(text_of_command_file(file), file.string() + ":", file.parent_path());
  }

  void add_text(std::string_view text, const std::string& origin, const fs::path& folder) {
    std::optional<PythiaLine> open_comment, open_list;
    std::size_t number = 0;
    for (const std::string_view raw : split(text, "\n")) {
      const PythiaLine line{origin + std::to_string(++number), std::string(trimmed(raw))};
      if (!open_comment && line.text.starts_with("/*")) open_comment = line;
      if (open_comment) {
        if (line.text.starts_with("*/") || line.text.ends_with("*/")) open_comment.reset();
        continue;
      }
      for (const std::string_view command : commands_in(line)) {
        PythiaLine whole = open_list.value_or(PythiaLine{line.place, ""});
        whole.text.append(open_list ? " " : "").append(command);
        open_list.reset();
        if (whole.text.find('{') != whole.text.npos && whole.text.find('}') == whole.text.npos) {
          open_list = whole;
        } else {
          add_command(whole, folder);
        }
      }
    }
    if (open_comment) open_comment->refuse("this comment never ends. Add a line with */.");
    if (open_list) open_list->refuse("this list never ends. Add the closing brace.");
  }

  void add_command(const PythiaLine& line, const fs::path& folder) {
    if (line.text.empty() || !is_letter_or_digit(line.text.front())) {
      if (!holds_a_command(line.text)) return;
      line.refuse(
          "Pythia would take this for a comment. Start the line with the name of the setting, or "
          "with the particle's code without a sign. If it is a comment, start it with '!'.");
    }
    const std::optional<fs::path> file =
        lower_case(line.name()) == "include" ? included_file(line.value(), folder) : std::nullopt;
    if (!file) return lines.push_back(line);
    constexpr int deepest = 20;
    if (++depth > deepest) line.refuse("this file includes itself. Take the line out.");
    add_file(*file);
    --depth;
  }
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::vector<std::string> PythiaLine::words() const {
  const std::string lower = lower_case(text);
  const std::vector<std::string_view> words = words_of(lower, " \t:=");
  return {words.begin(), words.end()};
}

int PythiaLine::code() const {
  const std::uint64_t number = parse_count(words().front()).value_or(0);
  return number > std::uint64_t{std::numeric_limits<int>::max()} ? 0 : static_cast<int>(number);
}

bool PythiaLine::forces_decay() const {
  const std::vector<std::string> all = words();
  return is_particle_data() && all.size() > 1 && all[1].starts_with("on") &&
         all[1].find("if") != std::string::npos;
}

std::string_view PythiaLine::name() const {
  return std::string_view(text).substr(0, std::min(text.find_first_of(" \t="), text.find("+=")));
}

std::string_view PythiaLine::value() const {
  std::string_view rest = trimmed(std::string_view(text).substr(name().size()));
  if (rest.starts_with("+=")) rest.remove_prefix(1);
  return rest.substr(std::min(rest.find_first_not_of(" \t="), rest.size()));
}

void PythiaLine::refuse(const std::string& cause_and_remedy) const {
  throw InputError(fmt::format("{}: {}: {}", place, excerpt(text), cause_and_remedy));
}

std::string text_of_command_file(const fs::path& file) {
  // Pythia's whole particle table is under 2 MB.
  constexpr std::size_t size_limit = 16 << 20;
  try {
    return read_text_file(file, size_limit);
  } catch (const InputError& error) {
    throw InputError("shower.command_files", error.what());
  }
}

std::vector<PythiaLine> pythia_lines_of(const ShowerOptions& options) {
  LineGatherer gatherer;
  for (const std::string& file : options.command_files) gatherer.add_file(file);
  gatherer.add_text(joined(options.settings, "\n"), "shower.settings, line ", {});
  return std::move(gatherer.lines);
}

ShowerOptions with_files_as_lines(ShowerOptions options) {
  std::vector<std::string> texts;
  for (PythiaLine& line : pythia_lines_of(options)) texts.push_back(std::move(line.text));
  options.command_files.clear();
  options.settings = std::move(texts);
  return options;
}

}  // namespace bcgen

#include "bcgen/card/card_difference.hpp"

#include <string>
#include <vector>

#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

/// "events.seed" -> "1". The values of tables in a list follow each other.
Physics values_by_key(std::string_view card) {
  Physics values;
  std::string section;
  for (const std::string_view line : words_of(card, "\n")) {
    // A cut that runs without this line has the same meaning.
    if (line == R"(take = "each")") continue;
    if (line.starts_with('[')) {
      section = line.substr(0, line.find(']')).substr(line.starts_with("[[") ? 2 : 1);
      // Or a key that moved from one table of a list to the next would go unseen.
      if (line.starts_with("[[")) values[section] += "[";
    } else if (const std::size_t equals = line.find(" = "); equals != line.npos) {
      const std::string key = section + "." + std::string(line.substr(0, equals));
      std::string& value = values[key];
      value += (value.empty() ? "" : "; ") + std::string(line.substr(equals + 3));
      if (values.contains(section)) values[section] += " " + key.substr(section.size() + 1);
    }
  }
  return values;
}

/// Of each path in quotes.
std::string without_folders(std::string_view value) {
  std::vector<std::string> pieces;
  for (const std::string_view piece : split(value, "\"")) {
    pieces.emplace_back(piece.substr(piece.rfind('/') + 1));
  }
  return joined(pieces, "\"");
}

/// For those that TOML has escaped.
std::string with_line_ends(std::string_view value) {
  std::string text;
  for (std::size_t end = 0; (end = value.find("\\n")) != value.npos; value.remove_prefix(end + 2)) {
    text.append(value.substr(0, end)) += '\n';
  }
  return text.append(value);
}

Physics compared_values(std::string_view card, ComparedKeys keys) {
  Physics values = values_by_key(card);
  // As lines, so that a difference names only one of them.
  if (values.contains("decay.text")) values["decay.text"] = with_line_ends(values["decay.text"]);
  // A written card holds the decay file's text, and every release has recorded EvtGen's tables.
  for (const char* key : {"decay.file", "decay.main_table", "decay.particle_table"}) {
    values.erase(key);
  }
  for (const char* key : {"pdf.set", "pdf.second_set", "shower.command_files"}) {
    if (!keys.file_names) values.erase(key);
    if (values.contains(key)) values[key] = without_folders(values[key]);
  }
  if (keys.of_job) return values;
  std::erase_if(values, [](const auto& setting) {
    const std::string& key = setting.first;
    return key == "events.seed" || key == "events.count" || key.starts_with("output.") ||
           key.starts_with("integration.") || key.starts_with("histograms.");
  });
  return values;
}

}  // namespace

std::optional<PhysicsDifference> card_difference(std::string_view first, std::string_view second,
                                                 ComparedKeys keys) {
  return first_difference(compared_values(first, keys), compared_values(second, keys));
}

}  // namespace bcgen

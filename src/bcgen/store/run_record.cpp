#include "bcgen/store/run_record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bcgen/card/card.hpp"
#include "bcgen/store/migration/migration.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

/// "events.seed" -> "1". The values of tables in a list follow each other.
Physics values_by_key(std::string_view card) {
  Physics values;
  std::string section;
  for (const std::string_view line : words_of(card, "\n")) {
    // A card without this line has the same meaning.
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

/// Which keys of a card are compared. The folders in which its files lay never are.
enum class Compared {
  job,     ///< with the seed, the number of events and the like
  sample,  ///< without these, but with the names of files, for want of a record of their content
};

Physics compared_values(std::string_view card, Compared keys) {
  Physics values = values_by_key(card);
  migration::complete_card(values);
  // A card that was stored before a key was added had that key's default.
  static const Physics defaults = values_by_key(to_toml(Settings()));
  values.insert(defaults.begin(), defaults.end());
  // Where they change nothing.
  if (values["events.level"] == R"("hard")" || !has_cuts_on_hadron(values)) {
    values.erase("cuts.before_shower");
  }
  if (!values.contains("decay.text") && values.contains("decay.engine") &&
      values["decay.engine"] == R"("builtin")") {
    values.erase("decay.engine");
  }
  if (values["process.excited_baryons"] != "true") values.erase("process.excited_baryons");
  // As lines, so that a difference names only one of them.
  if (values.contains("decay.text")) values["decay.text"] = with_line_ends(values["decay.text"]);
  // A written card holds the decay file's text, and every release has recorded EvtGen's tables.
  for (const char* key : {"decay.file", "decay.main_table", "decay.particle_table"}) {
    values.erase(key);
  }
  for (const char* key : {"pdf.set", "pdf.second_set", "shower.command_files"}) {
    if (keys == Compared::job) values.erase(key);
    if (values.contains(key)) values[key] = without_folders(values[key]);
  }
  if (keys == Compared::job) return values;
  std::erase_if(values, [](const auto& setting) {
    const std::string& key = setting.first;
    return key == "events.seed" || key == "events.count" || key.starts_with("output.") ||
           key.starts_with("integration.") || key.starts_with("histograms.");
  });
  return values;
}

Physics with_keys_of(const Physics& other, Physics physics) {
  std::erase_if(physics, [&](const auto& setting) { return !other.contains(setting.first); });
  return physics;
}

PhysicsDifference difference_of_values(const std::string& key, std::string_view first,
                                       std::string_view second) {
  const auto ours = words_of(first, "\n"), theirs = words_of(second, "\n");
  const auto [one, other] = std::ranges::mismatch(ours, theirs);
  constexpr std::string_view none = "not set";
  return {key, std::string(one == ours.end() ? none : *one),
          std::string(other == theirs.end() ? none : *other)};
}

}  // namespace

bool has_cuts_on_hadron(const Physics& physics) {
  return std::ranges::any_of(physics, [](const auto& setting) {
    const auto& [key, value] = setting;
    const double limit = parse_number(value).value_or(unlimited);
    return key.starts_with("cuts.") && std::isfinite(limit) && (key != "cuts.pt_min" || limit > 0);
  });
}

std::optional<PhysicsDifference> first_difference(Physics first, Physics second) {
  migration::make_comparable(first, second);
  // A key that both have says more than one that follows from it, so those come first.
  std::optional<PhysicsDifference> of_chains;
  for (const auto& [key, value] : first) {
    const auto other = second.find(key);
    if (other == second.end() || other->second == value) continue;
    // The chains follow from masses and tables too.
    if (key != "decay.file") return difference_of_values(key, value, other->second);
    of_chains = {key, value, other->second};
  }
  if (of_chains) return of_chains;
  for (const auto& [key, value] : first) {
    if (!second.contains(key)) return PhysicsDifference{key, value, "not set"};
  }
  for (const auto& [key, value] : second) {
    if (!first.contains(key)) return PhysicsDifference{key, "not set", value};
  }
  return std::nullopt;
}

std::optional<PhysicsDifference> physics_difference(const RunRecord& first,
                                                    const RunRecord& second) {
  if (first.is_whole && second.is_whole) return first_difference(first.physics, second.physics);
  const auto of_cards = first_difference(compared_values(first.card, Compared::sample),
                                         compared_values(second.card, Compared::sample));
  return of_cards ? of_cards
                  : first_difference(with_keys_of(second.physics, first.physics),
                                     with_keys_of(first.physics, second.physics));
}

std::optional<std::string> run_difference(RunRecord earlier, RunRecord present) {
  // A later release goes on with stored work, whichever Pythia it brings.
  if (earlier.version != present.version) {
    earlier.physics.erase(pythia_version_key);
    present.physics.erase(pythia_version_key);
  }
  auto found = first_difference(compared_values(earlier.card, Compared::job),
                                compared_values(present.card, Compared::job));
  if (!found) found = physics_difference(earlier, present);
  if (!found) return std::nullopt;
  return fmt::format("{} was {} and is now {}", found->key, found->first, found->second);
}

}  // namespace bcgen

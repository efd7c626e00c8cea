#include "bcgen/decay/evtgen/failures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bcgen/error.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

[[noreturn]] void throw_failure(const std::string& place, const HelperFailure& failure,
                                std::string_view occasion, std::string_view remedy) {
  if (failure.is_from_outside) {
    throw std::runtime_error(
        "EvtGen's helper was killed, perhaps for lack of memory. Run again, with --resume if "
        "events were being written.");
  }
  throw InputError(fmt::format("{}: EvtGen {} {}. {}{}", place, failure.what(), occasion, remedy,
                               quoted_words(failure.words)));
}

constexpr std::string_view line_mark = " on line";

/// The last " on line 12" or " on line:12" in EvtGen's words; empty if there is none.
std::string_view line_in(std::string_view words) {
  const std::size_t mark = words.rfind(line_mark);
  if (mark == words.npos) return {};
  return words.substr(mark,
                      words.find_first_not_of(" :0123456789", mark + line_mark.size()) - mark);
}

/// EvtGen counts the lines of the text that bcgen wrote for it, and not the user's.
HelperFailure without_line(HelperFailure failure) {
  const std::string_view line = line_in(failure.words);
  if (!line.empty()) failure.words.replace(line.data() - failure.words.data(), line.size(), " ");
  return failure;
}

}  // namespace

void read_tables(const HelperLine& helper, const EvtGenInput& input) {
  helper.tell(evtgen_protocol::Kind::particle_table, input.particles.text());
  helper.ask(evtgen_protocol::Kind::main_table, input.main_table);
}

void refuse_main_table(const EvtGenInput& input, const HelperFailure& failure) {
  std::string place = input.tables.main_name;
  if (const std::string_view line = line_in(failure.words); !line.empty()) {
    place += ":" + std::string(trimmed(line.substr(line_mark.size() + 1)));
  }
  throw_failure(place, failure, "as it read this main table",
                "Give decay.particle_table the table that goes with it, and take out the models "
                "that only an experiment's own EvtGen has.");
}

void refuse_decay_file(const EvtGenInput& input, const HelperFailure& failure) {
  const std::string_view remedy =
      "Check the name of the model, its arguments, and the order and spins of the products.";
  const HelperProcess other(input.tables.installation.helper);
  std::string place = input.file_name;
  try {
    read_tables(other.line(), input);
    other.line().ask(evtgen_protocol::Kind::decay_file, input.declarations + "End\n");
    for (const EvtGenInput::Block& block : input.blocks) {
      for (std::size_t i = 0; i < block.channels.size(); ++i) {
        place = block.channels[i].place;
        std::vector<double> alone(block.channels.size());
        alone[i] = 1;
        other.line().ask(evtgen_protocol::Kind::decay_file, block.text_with(alone) + "End\n");
      }
    }
  } catch (const HelperFailure& again) {
    throw_failure(place, without_line(again),
                  place == input.file_name ? "as it read this file" : "as it read this channel",
                  remedy);
  }
  throw_failure(input.file_name, without_line(failure), "as it read this file", remedy);
}

void refuse_decay(const EvtGenInput& input, const std::string& name, const HelperFailure& failure) {
  throw_failure(place_of_decay(input, name, -1), failure,
                "in the chain that starts here, at " + name,
                "Look for a decay that leads back to its parent, for products that have no room, "
                "and for a model that does not fit its particles.");
}

std::string place_of_decay(const EvtGenInput& input, const std::string& name, int channel) {
  const auto block = std::ranges::find(input.blocks, name, &EvtGenInput::Block::name);
  if (block != input.blocks.end() && !block->channels.empty()) {
    const bool is_known = 0 <= channel && channel < std::ssize(block->channels);
    return block->channels[is_known ? channel : 0].place;
  }
  const auto in_main = input.main_blocks.find(name);
  return in_main != input.main_blocks.end() ? in_main->second : input.file_name;
}

std::string quoted_words(std::string_view printed) {
  constexpr std::size_t most_lines = 12, longest_line = 200;
  // What comes before that is its greeting.
  const std::size_t reading = printed.rfind("In readDecayFile");
  if (reading != printed.npos) {
    printed.remove_prefix(std::min(printed.find('\n', reading), printed.size()));
  }
  std::vector<std::string> lines;
  for (std::string_view line : words_of(printed, "\n")) {
    constexpr std::string_view prefix = "EvtGen:";
    if (line.starts_with(prefix)) line.remove_prefix(prefix.size());
    line = trimmed(line).substr(0, longest_line);
    if (!line.empty() && std::ranges::count(lines, line) == 0) lines.emplace_back(line);
  }
  if (lines.empty()) return "";
  if (lines.size() > most_lines) lines.erase(lines.begin(), lines.end() - most_lines);
  return " EvtGen said:\n  " + joined(lines, "\n  ");
}

}  // namespace bcgen

#include "bcgen/run/checkpoint_format.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <map>
#include <ranges>
#include <type_traits>

#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

using MessageCounts = std::map<std::string, std::uint64_t>;

void visit_position(const std::string& kind, auto& position, auto& field) {
  field(kind + ".events", position.events);
  field(kind + ".bytes_in_closed_files", position.bytes_in_closed_files);
  field(kind + ".bytes_in_open_file", position.bytes_in_open_file);
  field(kind + ".checksum", position.checksum);
}

void visit_selection(const std::string& kind, auto& tally, auto& field) {
  field(kind + ".sampler_trials", tally.trials);
  field(kind + ".trials", tally.hard_events);
  field(kind + ".showered", tally.showered);
  field(kind + ".completed", tally.completed);
  field(kind + ".weight", tally.weight);
  field(kind + ".varied_weights", tally.varied_weights);
  field(kind + ".excess", tally.excess);
  field(kind + ".squared_excess", tally.squared_excess);
  field(kind + ".weights", tally.weights);
  field(kind + ".squared_weights", tally.squared_weights);
  field(kind + ".scores", tally.scores);
  field(kind + ".squares", tally.squared_scores);
  field(kind + ".scores_times_weights", tally.scores_times_weights);
}

/// The names are the format: a member may be renamed, but a field may not.
void visit_fields(auto& checkpoint, auto& field) {
  field("version", checkpoint.record.version);
  field("instruction_set", checkpoint.instruction_set);
  field("card", checkpoint.record.card);
  field("pythia_files", checkpoint.former_command_files);
  field("evtgen", checkpoint.former_evtgen);
  field("overwrites", checkpoint.overwrites);
  field("grid_checksum", checkpoint.grid_checksum);
  field("blocks", checkpoint.blocks);
  visit_position("lhe", checkpoint.lhe, field);
  visit_position("hepmc", checkpoint.hepmc, field);
  visit_position("signal", checkpoint.signal, field);
  field("unweighting.trials", checkpoint.tally.trials);
  field("unweighting.weight_by_pt", checkpoint.tally.weight_by_pt);
  field("unweighting.excess_by_pt", checkpoint.tally.excess_by_pt);
  field("unweighting.weights", checkpoint.tally.weights);
  field("unweighting.largest_weight", checkpoint.tally.largest_weight);
  field("shower.events", checkpoint.shower.events);
  field("shower.failed", checkpoint.shower.failed);
  field("shower.vetoed", checkpoint.shower.vetoed);
  visit_selection("shower.vetoes", checkpoint.shower.vetoes, field);
  field("shower.messages", checkpoint.shower.messages);
  field("shower.begun.tried", checkpoint.shower.begun.tried);
  field("shower.begun.failed", checkpoint.shower.begun.failed);
  field("shower.accepted.tried", checkpoint.shower.accepted.tried);
  field("shower.accepted.failed", checkpoint.shower.accepted.failed);
  field("shower.pythia_seconds", checkpoint.shower.pythia_seconds);
  field("shower.total_seconds", checkpoint.shower.total_seconds);
  field("pilot", checkpoint.pilot);
  field("odds.efficiency", checkpoint.former_efficiency);
  field("odds.scale_band.low", checkpoint.former_scale_band.low);
  field("odds.scale_band.high", checkpoint.former_scale_band.high);
  visit_selection("filter", checkpoint.selection, field);
  field("hepmc.weights", checkpoint.hepmc_weights);
}

struct FieldWriter {
  std::string bytes;

  void operator()(const std::string& name, const std::string& text) {
    bytes += fmt::format("{} {}\n{}\n", name, text.size(), text);
  }
  /// fmt prints as many digits as it takes to read the same number back.
  template <class Number>
  requires std::is_arithmetic_v<Number>
  void operator()(const std::string& name, Number number) {
    (*this)(name, fmt::format("{}", number));
  }
  template <std::ranges::contiguous_range Numbers>
  void operator()(const std::string& name, const Numbers& numbers) {
    (*this)(name, fmt::format("{}", fmt::join(numbers, " ")));
  }
  void operator()(const std::string& name, const std::optional<std::uint32_t>& number) {
    (*this)(name, number ? std::to_string(*number) : "");
  }
  /// As fields of their own, each with its count for a name.
  void operator()(const std::string& name, const MessageCounts& messages) {
    FieldWriter inner;
    for (const auto& [text, count] : messages) inner(std::to_string(count), text);
    (*this)(name, inner.bytes);
  }
  /// As fields of their own, each with the key as its first line.
  void operator()(const std::string& name, const Physics& physics) {
    FieldWriter inner;
    for (const auto& [key, value] : physics) inner("setting", fmt::format("{}\n{}", key, value));
    (*this)(name, inner.bytes);
  }
  void operator()(const std::string& name, bool flag) { (*this)(name, static_cast<int>(flag)); }
};

class FieldReader {
 public:
  explicit FieldReader(std::string_view bytes) : fields_(split_fields(bytes)) {}

  bool good() const { return good_; }
  bool has(std::string_view name) const { return fields_.contains(name); }

  void operator()(const std::string& name, auto& value) {
    if (const auto field = fields_.find(name); field != fields_.end()) read(field->second, value);
  }

 private:
  using Fields = std::multimap<std::string_view, std::string_view>;

  Fields split_fields(std::string_view bytes) {
    Fields fields;
    while (good_ && !bytes.empty()) {
      const std::string_view line = bytes.substr(0, bytes.find('\n'));
      const std::size_t blank = line.find(' ');
      std::size_t size = 0;
      read(blank == line.npos ? "" : line.substr(blank + 1), size);
      bytes.remove_prefix(std::min(bytes.size(), line.size() + 1));
      good_ = good_ && size < bytes.size() && bytes[size] == '\n';
      if (!good_) break;
      fields.emplace(line.substr(0, blank), bytes.substr(0, size));
      bytes.remove_prefix(size + 1);
    }
    return fields;
  }

  static void read(std::string_view text, std::string& value) { value = text; }
  template <class Number>
  requires std::is_arithmetic_v<Number>
  void read(std::string_view text, Number& number) {
    const auto [end, fault] = std::from_chars(text.begin(), text.end(), number);
    good_ = good_ && fault == std::errc() && end == text.end();
  }
  template <class Number, std::size_t Size>
  void read(std::string_view text, std::array<Number, Size>& numbers) {
    const std::vector<std::string_view> words = words_of(text);
    good_ = good_ && words.size() == Size;
    for (std::size_t i = 0; good_ && i < Size; ++i) read(words[i], numbers[i]);
  }
  void read(std::string_view text, std::vector<double>& numbers) {
    for (const std::string_view word : words_of(text)) read(word, numbers.emplace_back());
  }
  void read(std::string_view text, std::optional<std::uint32_t>& number) {
    number.reset();
    if (!text.empty()) read(text, number.emplace());
  }
  static void read(std::string_view text, bool& flag) { flag = text == "1"; }
  void read(std::string_view text, Physics& physics) {
    for (const auto& [name, setting] : split_fields(text)) {
      const std::string_view key = setting.substr(0, setting.find('\n'));
      physics[std::string(key)] = setting.substr(std::min(key.size() + 1, setting.size()));
    }
  }
  void read(std::string_view text, MessageCounts& messages) {
    for (const auto& [count, message] : split_fields(text)) {
      read(count, messages[std::string(message)]);
    }
  }

  bool good_ = true;
  Fields fields_;
};

}  // namespace

std::string fields_of(const Checkpoint& checkpoint) {
  FieldWriter fields;
  visit_fields(checkpoint, fields);
  if (checkpoint.record.is_whole) fields("physics", checkpoint.record.physics);
  return fields.bytes + fmt::format("histograms {}\n", checkpoint.histograms.size());
}

std::optional<Checkpoint> read_format_2(std::string_view bytes) {
  Checkpoint checkpoint;
  FieldReader fields(bytes);
  visit_fields(checkpoint, fields);
  fields("physics", checkpoint.record.physics);
  fields("histograms", checkpoint.histograms);
  if (!fields.good() || !fields.has("card") || !fields.has("histograms")) return std::nullopt;
  return checkpoint;
}

}  // namespace bcgen

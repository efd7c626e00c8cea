#include "bcgen/signal/signal_merge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <string>

#include "bcgen/error.hpp"
#include "bcgen/report/summary_merge.hpp"
#include "bcgen/signal/signal_reader.hpp"
#include "bcgen/stream/broken_file.hpp"
#include "bcgen/stream/draft_file.hpp"
#include "bcgen/stream/output_file.hpp"
#include "bcgen/support/part_progress.hpp"

namespace bcgen {
namespace {

std::filesystem::path without_compression(const std::filesystem::path& path) {
  return compression_of(path) == Compression::none ? path.filename() : path.stem();
}

/// Which events of each seed have been met, as stretches of consecutive numbers.
class EventsMet {
 public:
  /// False if this one has been met before.
  bool add(std::uint64_t seed, std::uint64_t number) {
    std::map<std::uint64_t, std::uint64_t>& last_by_first = stretches_[seed];
    const auto later = last_by_first.upper_bound(number);
    if (later == last_by_first.begin() || std::prev(later)->second + 1 < number) {
      return last_by_first.emplace(number, number).second;
    }
    std::uint64_t& last = std::prev(later)->second;
    if (last >= number) return false;
    last = number;
    return true;
  }

 private:
  std::map<std::uint64_t, std::map<std::uint64_t, std::uint64_t>> stretches_;
};

class JoinedTable {
 public:
  /// Without a file it only checks.
  explicit JoinedTable(OutputFile* file) : file_(file) {}

  void add(const std::filesystem::path& input, Progress& progress) {
    SignalReader table(input);
    take_header(table.header(), input);
    const std::uint64_t events_before = events_;
    SignalEvent signal;
    while (table.read(signal)) {
      if (!met_.add(signal.seed, signal.hepmc_number)) {
        throw InputError(
            fmt::format("{}: repeats event {} of seed {}. Leave it out, or give it another --seed.",
                        input.string(), signal.hepmc_number, signal.seed));
      }
      const std::string number = std::to_string(++events_);
      for (const std::string& row : signal.rows) text_.append(number).append(row) += '\n';
      if (text_.size() < piece_size) continue;
      flush();
      progress.update("merging", table.fraction_read());
    }
    if (events_ == events_before) throw BrokenFile("it has no events");
    compare_with_summary(input, signal.seed, events_ - events_before);
    flush();
  }

  std::uint64_t events() const { return events_; }
  /// The inputs whose card could not be compared.
  const std::vector<std::string>& without_summary() const { return without_summary_; }

 private:
  static constexpr std::size_t piece_size = 1 << 20;

  void take_header(const std::string& header, const std::filesystem::path& input) {
    if (header_.empty()) text_ = (header_ = header) + '\n';
    if (header == header_) return;
    throw InputError(input.string() +
                     ": has other weights than the first table. Merge only jobs of one card.");
  }

  /// A table says neither how it was made nor how long it is.
  void compare_with_summary(const std::filesystem::path& input, std::uint64_t seed,
                            std::uint64_t events) {
    const std::optional<SummaryFacts> run = facts_of_summary(input.parent_path() / "summary.json");
    if (!run || std::ranges::count(run->seeds, seed) == 0) {
      return without_summary_.push_back(input);
    }
    if (card_.empty()) card_ = run->card;
    if (run->card != card_) {
      throw InputError(input.string() +
                       ": has another card than the tables before it. Merge only jobs that differ "
                       "in their seeds and their numbers of events.");
    }
    if (without_compression(input) == "signal.csv" && events != run->events) {
      throw BrokenFile(fmt::format("it has {} events, and its summary {}", events, run->events));
    }
  }

  void flush() {
    if (file_ != nullptr && !text_.empty()) file_->write_text(text_);
    text_.clear();
  }

  OutputFile* file_;
  std::string header_;
  std::string card_;
  std::string text_;
  std::uint64_t events_ = 0;
  EventsMet met_;
  std::vector<std::string> without_summary_;
};

JoinedTable joined_table(const std::vector<std::filesystem::path>& inputs, OutputFile* file,
                         Progress& progress) {
  JoinedTable table(file);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    PartProgress part(progress, file != nullptr ? "merging" : "checking", i, inputs.size());
    try {
      table.add(inputs[i], part);
    } catch (const BrokenFile& fault) {
      throw InputError(inputs[i].string() + ": " + fault.what() +
                       ". Run that job again, or leave it out.");
    }
  }
  return table;
}

}  // namespace

bool has_name_of_table(const std::filesystem::path& path) {
  return without_compression(path).extension() == ".csv";
}

std::uint64_t merge_signal_tables(const std::vector<std::filesystem::path>& inputs,
                                  const std::filesystem::path& output, Progress& progress) {
  // What has gone into a pipe cannot be taken back.
  if (is_pipe(output)) joined_table(inputs, nullptr, progress);
  DraftFile draft(output);
  OutputFile file(draft.path(), compression_of(output));
  const JoinedTable table = joined_table(inputs, &file, progress);
  file.finish();
  file.sync();
  draft.publish();
  if (const std::vector<std::string>& unchecked = table.without_summary(); !unchecked.empty()) {
    progress.notice(fmt::format(
        "warning: {} of the tables, such as {}, lie apart from their summary.json, so their cards "
        "and their numbers of events were not checked.",
        unchecked.size(), unchecked.front()));
  }
  return table.events();
}

}  // namespace bcgen

#include "bcgen/merge/signal_merge.hpp"

#include <fmt/core.h>

#include <iterator>
#include <map>
#include <string>

#include "bcgen/error.hpp"
#include "bcgen/merge/table_runs.hpp"
#include "bcgen/signal/signal_reader.hpp"
#include "bcgen/stream/broken_file.hpp"
#include "bcgen/stream/draft_file.hpp"
#include "bcgen/stream/output_file.hpp"
#include "bcgen/support/part_progress.hpp"

namespace bcgen {
namespace {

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

  /// Gives the number of its events.
  std::uint64_t add(const std::filesystem::path& input, Progress& progress) {
    SignalReader table(input);
    if (events_ == 0) text_ = table.header() + '\n';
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
    flush();
    return events_ - events_before;
  }

  std::uint64_t events() const { return events_; }

 private:
  static constexpr std::size_t piece_size = 1 << 20;

  void flush() {
    if (file_ != nullptr && !text_.empty()) file_->write_text(text_);
    text_.clear();
  }

  OutputFile* file_;
  std::string text_;
  std::uint64_t events_ = 0;
  EventsMet met_;
};

std::uint64_t join_tables(const std::vector<std::filesystem::path>& inputs, const TableRuns& runs,
                          OutputFile* file, Progress& progress) {
  JoinedTable table(file);
  std::vector<std::uint64_t> events;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    PartProgress part(progress, file != nullptr ? "merging" : "checking", i, inputs.size());
    try {
      events.push_back(table.add(inputs[i], part));
    } catch (const BrokenFile& fault) {
      refuse_table(inputs[i], fault.what());
    }
  }
  runs.require_all(events);
  return table.events();
}

}  // namespace

std::uint64_t merge_signal_tables(const std::vector<std::filesystem::path>& inputs,
                                  const std::filesystem::path& output, Progress& progress) {
  const TableRuns runs(inputs, progress);
  // What has gone into a pipe cannot be taken back.
  if (is_pipe(output)) join_tables(inputs, runs, nullptr, progress);
  DraftFile draft(output);
  OutputFile file(draft.path(), compression_of(output));
  const std::uint64_t events = join_tables(inputs, runs, &file, progress);
  file.finish();
  file.sync();
  draft.publish();
  return events;
}

}  // namespace bcgen

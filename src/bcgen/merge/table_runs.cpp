#include "bcgen/merge/table_runs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bcgen/error.hpp"
#include "bcgen/merge/one_sample.hpp"
#include "bcgen/run/output_folder.hpp"
#include "bcgen/signal/signal_reader.hpp"
#include "bcgen/store/stored_summary.hpp"
#include "bcgen/stream/broken_file.hpp"

namespace bcgen {
namespace {

struct TableStart {
  std::string header;
  std::uint64_t seed;
};

TableStart start_of(const std::filesystem::path& path) {
  try {
    SignalReader table(path);
    SignalEvent first;
    if (!table.read(first)) throw BrokenFile("it has no events");
    return {table.header(), first.seed};
  } catch (const BrokenFile& fault) {
    refuse_table(path, fault.what());
  }
}

/// The rows of an event do not say how many they are, so only this shows a cut between two of them.
bool is_shorter_than_written(const std::filesystem::path& table, const SummaryFacts& run) {
  const auto size = run.sizes.find(table.filename());
  return table.extension() == ".csv" && size != run.sizes.end() &&
         std::filesystem::file_size(table) < size->second;
}

}  // namespace

TableRuns::TableRuns(const std::vector<std::filesystem::path>& tables, Progress& progress) {
  OneSample sample;
  std::string header;
  std::map<std::vector<std::uint64_t>, std::size_t> runs_by_seeds;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    progress.update("reading the summaries", static_cast<double>(i) / tables.size());
    const std::filesystem::path& table = tables[i];
    const TableStart start = start_of(table);
    if (header.empty()) header = start.header;
    if (start.header != header) {
      throw InputError(table.string() +
                       ": has other weights than the first table. Merge only jobs of one card.");
    }
    const auto summary = facts_of_summary(table.parent_path() / OutputFolder::summary_name);
    if (!summary || std::ranges::count(summary->seeds, start.seed) == 0) {
      if (tables.size() == 1) return;
      throw InputError(table.string() +
                       ": lies apart from the summary.json of its run, which alone says how it was "
                       "made and how many events it has. Put the two into a folder of their own; "
                       "`bcgen merge` joins summaries too.");
    }
    sample.add(table, summary->record);
    const auto [place, is_new] = runs_by_seeds.try_emplace(summary->seeds, runs_.size());
    if (is_new) runs_.push_back({summary->events, table});
    runs_[place->second].tables.push_back(i);
    runs_[place->second].is_cut |= is_shorter_than_written(table, *summary);
  }
  sample.tell_of_gaps(progress);
}

void TableRuns::require_all(const std::vector<std::uint64_t>& events) const {
  for (const Run& run : runs_) {
    std::uint64_t found = 0;
    for (const std::size_t table : run.tables) found += events[table];
    if (found != run.events) {
      throw InputError(fmt::format(
          "{}: the tables of its run have {} events, and its summary {}. Give every part of a "
          "split table; if one is cut short, run that job again or leave it out.",
          run.first_table.string(), found, run.events));
    }
    if (run.is_cut) refuse_table(run.first_table, "a table of its run has lost rows");
  }
}

void refuse_table(const std::filesystem::path& table, const std::string& fault) {
  throw InputError(table.string() + ": " + fault + ". Run that job again, or leave it out.");
}

}  // namespace bcgen

#include "bcgen/check/lhe_events.hpp"
#include "bcgen/merge/signal_merge.hpp"
#include "bcgen/signal/signal_reader.hpp"
#include "fuzz/fuzz.hpp"

namespace bcgen::fuzz {
namespace {

std::vector<std::string> stored_event_seeds() {
  return files_in({"tests/fuzz/seeds/signal", "tests/fuzz/seeds/lhe"});
}

void require_mothers_first(const Event& event) {
  for (std::size_t i = 0; i < event.products.size(); ++i) {
    require(event.products[i].mother < event.particles.size() + i, "a mother comes first");
  }
}

std::uint64_t events_in_table(const std::filesystem::path& path) {
  SignalReader table(path);
  std::uint64_t events = 0;
  for (SignalEvent signal; table.read(signal); ++events) require_mothers_first(signal.event);
  return events;
}

void read_stored_events(std::string_view bytes) {
  const std::filesystem::path path = scratch_file("stored", bytes);
  if (bytes.starts_with("<")) {
    LheEvents file(path);
    for (Event event; file.read(event);) require_mothers_first(event);
    return;
  }
  const std::uint64_t events = events_in_table(path);
  const std::filesystem::path merged = scratch_file("merged.csv", "");
  Progress silent;
  merge_signal_tables({path}, merged, silent);
  require(events_in_table(merged) == events, "merge keeps every event");
}

const Reader stored_events("stored_events", 3000, stored_event_seeds, read_stored_events);

}  // namespace
}  // namespace bcgen::fuzz

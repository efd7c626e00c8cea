#include "bcgen/histogram/histogram_set.hpp"
#include "bcgen/math/instruction_set.hpp"
#include "bcgen/store/checkpoint.hpp"
#include "bcgen/store/stored_card.hpp"
#include "bcgen/stream/checksum.hpp"
#include "fuzz/fuzz.hpp"
#include "histogram/toy_events.hpp"
#include "plan/plans.hpp"

namespace bcgen::fuzz {
namespace {

const RunRecord& present_run() {
  static const RunRecord record{BCGEN_VERSION, to_stored_toml({}), resolve({}).physics};
  return record;
}

HistogramSet empty_histograms() { return {{{"pt", "pt", {0, 5, 50}}}, 2, 1}; }

std::vector<std::string> checkpoint_seeds() {
  HistogramSet histograms = empty_histograms();
  histograms.fill(toy_events(20, 2, 1));
  Checkpoint checkpoint{.record = present_run(),
                        .instruction_set = std::string(name_of(default_instruction_set())),
                        .blocks = 3,
                        .histograms = histograms.save()};
  checkpoint.lhe.events = 6000;
  checkpoint.tally.add(7, 1.5);
  checkpoint.shower.messages["Warning in Pythia"] = 2;
  const std::filesystem::path path = scratch_file("checkpoint", "");
  save_checkpoint(path, checkpoint);
  // In format 1, zeros are a run with an empty card that has done nothing.
  std::vector<std::string> seeds{bytes_of(path), "bcgen checkpoint 1\n" + std::string(740, '\0')};
  seeds.emplace_back(
      "bcgen checkpoint 2\n....card 0\n\nblocks 1\n3\nfilter.scores 7\n1 0 0.5\nshower.messages "
      "9\n2 4\nWarn\n\nhistograms 0\n\n");
  return seeds;
}

/// Hardly any change would get past the checksum after the first line, so that is made to fit.
std::string with_right_checksum(std::string bytes) {
  const std::size_t start = bytes.find('\n') + 1;
  std::uint32_t crc = 0;
  if (bytes.size() < start + sizeof crc) return bytes;
  crc = crc_of(std::string_view(bytes).substr(start + sizeof crc));
  return bytes.replace(start, sizeof crc, reinterpret_cast<const char*>(&crc), sizeof crc);
}

void read_checkpoint_bytes(std::string_view bytes) {
  const auto path = scratch_file("checkpoint", with_right_checksum(std::string(bytes)));
  const Checkpoint checkpoint = read_checkpoint(path);
  require_same_run(path, checkpoint, present_run());
  HistogramSet histograms = empty_histograms();
  histograms.restore(checkpoint.histograms);
  require(histograms.save().size() == checkpoint.histograms.size(), "histograms come back whole");
  histograms.fill(toy_events(3, 2, 1));
  histograms.cross_sections(0);
}

const Reader checkpoints("checkpoint", 600, checkpoint_seeds, read_checkpoint_bytes);

}  // namespace
}  // namespace bcgen::fuzz

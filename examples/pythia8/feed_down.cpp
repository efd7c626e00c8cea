// Feeds Pythia 8 in process, and prints where the ground-state Bc mesons come from.
//
//   feed_down CARD [PYTHIA_SETTING]...

#include <Pythia8/Pythia.h>

#include <bcgen/pythia8.hpp>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <string>
#include <vector>

namespace {

// The place of the last copy of the Bc that descends from the hard meson, or 0.
int find_bc(const Pythia8::Event& event) {
  // It is the hard process's first product, which has status 23, or 22 if it comes decayed.
  int hard_meson = 0;
  while (event[hard_meson].statusAbs() != 22 && event[hard_meson].statusAbs() != 23) ++hard_meson;
  const int meson = event[hard_meson].iBotCopyId();
  if (event[meson].idAbs() == 541) return meson;
  for (const int descendant : event[meson].daughterListRecursive()) {
    if (event[descendant].idAbs() == 541) return event[descendant].iBotCopyId();
  }
  return 0;
}

struct Origin {
  double weight = 0;
  double weighted_lifetime = 0;
};

int run(const bcgen::Card& card, const std::vector<std::string>& pythia_settings) {
  const bcgen::EventGenerator generator(card);

  Pythia8::Pythia pythia("", false);
  pythia.readString("Print:quiet = on");
  const auto source = bcgen::connect(pythia, generator, card.seed());
  for (const std::string& line : pythia_settings) pythia.readString(line);
  if (!pythia.init()) {
    pythia.logger.errorStatistics();
    return 1;
  }

  std::vector<Origin> origins(card.states().size());
  double total = 0;
  unsigned long lost = 0;
  for (std::uint64_t n = 0; n < card.event_count(); ++n) {
    const int bc = pythia.next() ? find_bc(pythia.event) : 0;
    if (bc == 0) {
      ++lost;
      continue;
    }
    const double weight = pythia.info.weight();
    Origin& origin = origins[source->event().state];
    origin.weight += weight;
    origin.weighted_lifetime += weight * pythia.event[bc].tau();
    total += weight;
  }

  std::printf("cross section %.6g pb\n", pythia.info.sigmaGen() * 1e9);
  std::printf("events without a Bc %lu\n", lost);
  std::printf("weights");
  for (const std::string& name : pythia.info.weightNameVector()) std::printf(" %s", name.c_str());
  std::printf("\nstate   share/%%  c tau/mm\n");
  for (std::size_t i = 0; i < origins.size(); ++i) {
    if (origins[i].weight == 0) continue;
    std::printf("%-7s %7.2f  %8.4f\n", card.states()[i].c_str(), 100 * origins[i].weight / total,
                origins[i].weighted_lifetime / origins[i].weight);
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2) {
    std::fprintf(stderr, "Usage: %s CARD [PYTHIA_SETTING]...\n", argv[0]);
    return 2;
  }
  try {
    return run(bcgen::Card::from_file(argv[1]), {argv + 2, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}

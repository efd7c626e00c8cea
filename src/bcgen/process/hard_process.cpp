#include "bcgen/process/hard_process.hpp"

namespace bcgen {

// Each is defined in the folder of its name.
const HardProcess& hadronic_process();

std::span<const HardProcess* const> hard_processes() {
  static const std::array table{&hadronic_process()};
  return table;
}

const HardProcess& hard_process_for(const BeamType& beams) {
  return **std::ranges::find_if(hard_processes(), [&](const HardProcess* process) {
    return std::ranges::count(process->beams, beams) > 0;
  });
}

std::vector<std::size_t> Process::channels() const {
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < hard->channels.size(); ++place) {
    if (initial == all_channels || initial == hard->channels[place].name) places.push_back(place);
  }
  return places;
}

}  // namespace bcgen

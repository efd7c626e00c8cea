#pragma once

#include <cstdint>
#include <vector>

#include "bcgen/decay/decay_tree.hpp"
#include "bcgen/generator/generator.hpp"
#include "bcgen/shower/with_pythia/pythia_instance.hpp"
#include "bcgen/support/part_progress.hpp"

namespace bcgen {

// The spares for event n are the first events of this block plus n, which no run reaches. If Pythia
// vetoes them all, the next come from so many blocks further on.
inline constexpr std::uint64_t first_spare_block = std::uint64_t{1} << 62;
inline constexpr std::uint64_t blocks_between_spares = std::uint64_t{1} << 32;
inline constexpr std::uint64_t spares_in_block = 50;

// The block that a thread drew last: it serves many batches.
class HardEvents {
 public:
  struct Entry {
    const Event& event;     ///< undecayed
    const DecayTree* tree;  ///< null if the card has no decays
  };

  Entry at(const Generator& generator, const ShowerSeed& seed, Progress& progress) {
    const bool spare = seed.attempt > 0;
    const std::uint64_t index = spare ? first_spare_block +
                                            seed.attempt / spares_in_block * blocks_between_spares +
                                            seed.event
                                      : seed.event / Generator::block_size;
    if (&generator != generator_ || index != index_) {
      const std::uint64_t wanted =
          spare ? spares_in_block : generator.setup().events.count - index * Generator::block_size;
      // Decays take no time beside showers, but a stop must be heard.
      PartProgress start(progress, "", 0, Generator::block_size);
      generator_ = nullptr;
      events_ = generator.generate_apart(seed.run, index, trees_, {{}, wanted, start}).events;
      generator_ = &generator;
      index_ = index;
    }
    const std::size_t place =
        spare ? seed.attempt % spares_in_block : seed.event % Generator::block_size;
    return {events_[place], trees_.empty() ? nullptr : &trees_.at(place)};
  }

 private:
  const Generator* generator_ = nullptr;
  std::uint64_t index_ = 0;
  std::vector<Event> events_;
  std::vector<DecayTree> trees_;
};

}  // namespace bcgen

#pragma once

#include <span>
#include <vector>

#include "bcgen/shower/full_event.hpp"

namespace Pythia8 {
class Event;
}

namespace bcgen {

/// The particles, vertices and colour lines that Pythia's own converter and HepMC3's writer give.
RecordText record_text(const Pythia8::Event& event);

/// The hard process's hadron as the shower left it, the products that bcgen gave it, which had
/// these origins, and all that Pythia's decays then made of them.
std::vector<ChainParticle> hadron_chain(const Pythia8::Event& record,
                                        std::span<const Product::Origin> joined);

}  // namespace bcgen

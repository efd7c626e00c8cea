#pragma once

#include <span>
#include <vector>

#include "bcgen/shower/full_event.hpp"

namespace Pythia8 {
class Event;
}  // namespace Pythia8

namespace bcgen {

/// The hard process's hadron as the shower left it, the products that bcgen gave it, which had
/// these origins, and all that Pythia's decays then made of them.
std::vector<ChainParticle> hadron_chain(const Pythia8::Event& record,
                                        std::span<const Product::Origin> joined);

}  // namespace bcgen

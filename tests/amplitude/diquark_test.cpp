#include <gtest/gtest.h>

#include <algorithm>
#include <memory>

#include "amplitude/reference_points.hpp"
#include "bcgen/amplitude/kernel.hpp"

namespace bcgen {
namespace {

TEST(Diquarks, MatchTheReferenceOnEveryInstructionSet) {
  for (const ReferencePoint& point : reference_points("diquarks")) {
    for (const InstructionSet set : available_instruction_sets()) {
      for (const auto& [partons, initial] :
           {std::pair{Partons::gg, "gg"}, {Partons::qqbar, "qqbar"}}) {
        for (const auto& [name, expected] : point.values[initial].items()) {
          const double value = squared_amplitudes(channel_of(partons), Spectrum().at(name),
                                                  {&point.momenta, 1}, set)[0];
          EXPECT_NEAR(value / expected.get<double>(), 1, 1e-7)
              << name_of(set) << ' ' << initial << ' ' << name << ' ' << point.sqrt_shat();
        }
      }
    }
  }
}

// The exchange turns the flow <b|X|cbar> <c|Y|bbar> into the one with X and Y exchanged.
TEST(Diquarks, OfIdenticalQuarksAreSymmetricInTheTwoAntiquarks) {
  const auto batch = std::make_unique<MomentumBatch>();
  const auto result = std::make_unique<AmplitudeBatch>();
  for (const ReferencePoint& point : reference_points("diquarks")) {
    if (point.model.mb != point.model.mc) continue;
    PhaseSpacePoint exchanged = point.momenta;
    std::swap_ranges(&exchanged[12], &exchanged[16], &exchanged[16]);
    batch->size = 0;
    append_point(*batch, point.momenta);
    append_point(*batch, exchanged);
    for (const auto& [partons, mirror_flows] :
         {std::pair{Partons::gg, std::vector{4, 5, 3, 2, 0, 1}}, {Partons::qqbar, {1, 0, 2}}}) {
      evaluate_amplitudes(default_instruction_set(),
                          {partons, Family::diquark, point.model.mb, point.model.mc},
                          Accuracy::full, *batch, *result);
      for (const char* name : {"cc_3S1", "cc_1S0_6"}) {
        const std::size_t wave = find_state(name)->term.place_in_family();
        EXPECT_NEAR(result->squared[wave][1] / result->squared[wave][0], 1, 1e-9);
        const auto& flows = result->flows[wave];
        for (std::size_t flow = 0; flow < mirror_flows.size(); ++flow) {
          EXPECT_NEAR(flows[mirror_flows[flow]][1] / flows[flow][0], 1, 1e-8);
        }
      }
    }
  }
}

}  // namespace
}  // namespace bcgen

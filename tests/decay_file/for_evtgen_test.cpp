#include <gmock/gmock.h>

#include "decay_file/chains.hpp"

namespace bcgen {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

TEST(ForEvtGen, WritesTheChainOutInItsSpelling) {
  const DecayFile file = chains_for_evtgen(R"(
    decay B_c+sig  3e-5 R pi+ photos svs;  1D-5 pi0 pi+ SOME_MODEL dm 2D0;  enddecay
    CDecay B_c+sig
    alias R rho0
    Alias Unused pi0
    Particle rho0 0.8
    Particle B_c+ 6.2 0)",
                                           bc_run({-541}));
  EXPECT_EQ(file.evtgen->decay_text(),
            "Alias R rho0\nAlias B_c-sig B_c-\nAlias B_c+sig B_c+\nChargeConj B_c-sig B_c+sig\n"
            "Particle rho0 0.8 0.149\nDecay B_c-sig\n0.750000000000000 R pi- PHOTOS SVS;\n"
            "0.250000000000000 pi0 pi- SOME_MODEL\n0.5\n2;\nEnddecay\nEnd\n");
}

TEST(ForEvtGen, GivesOurHadronsTheCardsFiguresAndFollowsGaussForOthers) {
  const DecayFile file = chains_for_evtgen(
      R"(# ParticleValue: "N 0 9900015 0 3.0 1e-11 hnl 9900015 0", "rho 0 113 0 0.9 6.582e-24 rho0 113 0.2"
      Decay B_c+ 1 mu+ hnl PHSP; Enddecay)");
  const Pdl& table = file.evtgen->particles;
  EXPECT_EQ(table.find("B_c+")->mass, test_bc_mass);
  EXPECT_EQ(table.find("B_c+")->lifetime, 0.153);
  EXPECT_EQ(table.find("hnl")->twice_spin, 1);
  EXPECT_NEAR(table.find("hnl")->lifetime, 2.998, 1e-3);
  EXPECT_NEAR(table.find("rho0")->width, 0.1, 1e-4);
  EXPECT_EQ(table.find("mu+")->thrice_charge, 3);
}

TEST(ForEvtGen, TakesBlocksFromTheMainTableAndFollowsItBackToTheFile) {
  const DecayFile file = chains_for_evtgen(R"(
    Alias MyJ J/psi  CopyDecay MyJ J/psi  RemoveDecay MyJ mu+ mu-; Enddecay
    Decay B_c+ 1 MyJ pi+ SVS; 1 J/psi pi+ SVS; Enddecay
    Decay mu+ 1 e+ gamma PHSP; Enddecay)");
  EXPECT_THAT(file.evtgen->decay_text(),
              HasSubstr("Decay MyJ\n1.000000000000000 pi+ pi- pi0 PHSP;\nEnd"));
  EXPECT_THAT(file.evtgen->decay_text(), HasSubstr("Decay mu+\n"));
  EXPECT_THAT(file.blocks_of_unlisted_products, Contains("mu+"));
  EXPECT_EQ(file.evtgen->main_blocks.at("pi0"), "toy.dec:3");
}

TEST(ForEvtGen, ConvertsOnlyTheCodesOfPythia6) {
  DecayFileUse converting = bc_run();
  converting.pythia6_codes = true;
  const auto text_of = [&](const std::string& channels) {
    return chains_for_evtgen(
               "Define two 32  ModelAlias JETS PYTHIA two;\n" + decay_block("B_c+", channels),
               converting)
        .evtgen->decay_text();
  };
  EXPECT_THAT(text_of("c anti-s JETS"), HasSubstr("PYTHIA\n91;"));
  // 23 is three hadrons in Pythia 6, and a weak decay in Pythia 8.
  EXPECT_THAT(text_of("c anti-s PYTHIA 23; 1 c anti-s PYTHIA 13"), HasSubstr("PYTHIA\n63;"));
  EXPECT_THAT(text_of("c anti-s PYTHIA 23; 1 c anti-s PYTHIA 91"), Not(HasSubstr("63;")));
  EXPECT_ANY_THROW(chains_for_evtgen(decay_block("B_c+", "c anti-s PYTHIA 13")));
}

TEST(ForEvtGen, StartsInTheMainTableOnlyIfTheFileHasNoBlock) {
  EXPECT_TRUE(chains_for_evtgen("noPhotos End").evtgen->main_blocks.contains("B_c+"));
  EXPECT_ANY_THROW(chains_for_evtgen(decay_block("J/psi", "mu+ mu- VLL")));
  EXPECT_ANY_THROW(chains_for_evtgen(decay_block("B_c-", "J/psi pi- SVS")));
  EXPECT_ANY_THROW(chains_for_evtgen(decay_block("B+sig", "J/psi K+ SVS")));
}

}  // namespace
}  // namespace bcgen

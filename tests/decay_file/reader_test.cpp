#include <gmock/gmock.h>

#include "bcgen/decay/builtin/forced_decay.hpp"
#include "bcgen/error.hpp"
#include "decay_file/chains.hpp"

namespace bcgen {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

/// "B_c+ -> (J/psi -> mu+ mu-) pi+", by the first channel of each.
// NOLINTNEXTLINE(misc-no-recursion)
std::string chain_of(const DecayFile& file, std::size_t place) {
  const FileParticle& particle = file.particles[place];
  std::string text(particle.data.name);
  if (particle.channels.empty()) return text;
  text += " ->";
  for (const std::size_t product : particle.channels[0].products) {
    const bool decays = !file.particles[product].channels.empty();
    text += (decays ? " (" : " ") + chain_of(file, product) + (decays ? ")" : "");
  }
  return text;
}

std::string first_chain(const std::string& text) {
  const DecayFile file = chains_in(text);
  return chain_of(file, file.starts[0]);
}

const FileParticle& particle_in(const DecayFile& file, const std::string& name) {
  return *std::ranges::find(file.particles, name, &FileParticle::name);
}

std::string refusal_of(const std::string& text, const DecayFileUse& use = bc_run()) {
  try {
    ForcedDecay(chains_in(text, use));
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

const std::string to_muons = decay_block("J/psi", "mu+ mu- VLL");
const std::string to_jpsi_pi = decay_block("B_c+", "J/psi pi+ SVS");

TEST(ParticleTable, HasThePdgFiguresUnderEvtGensNames) {
  EXPECT_NEAR(find_particle("J/psi")->mass, 3.0969, 1e-4);
  EXPECT_NEAR(find_particle("anti-K*0")->width, 0.047, 1e-3);
  EXPECT_NEAR(find_particle("tau+")->lifetime, 0.087, 1e-3);
  EXPECT_EQ(find_particle("anti-Xi_cc--")->charge, -2);
  EXPECT_EQ(find_particle("K_S0")->twice_spin, 0);
  EXPECT_EQ(find_particle("f(0)(1710)"), find_particle("f_0(1710)"));
  EXPECT_EQ(find_particle("D*0")->width, 0) << "the PDG has only an upper limit";
  for (const ParticleData& particle : particle_table()) {
    const ParticleData& other = *find_particle(conjugate_code(particle.code));
    EXPECT_EQ(other.charge, -particle.charge) << particle.name;
    EXPECT_EQ(baryon_number(other.code), -baryon_number(particle.code)) << particle.name;
  }
}

TEST(DecayFileReader, MirrorsAChainWithItsAliases) {
  const DecayFile file = chains_in(R"(
      Alias MyD D0   Alias MyDbar anti-D0   ChargeConj MyDbar MyD
      Alias MyKs K_S0
      Decay B_c+sig  1.0 MyD K+ PHSP;  Enddecay
      CDecay B_c-sig
      CDecay MyD  # before the block that it mirrors
      Decay MyDbar  1.0 MyKs K+ pi- PHSP;  Enddecay
      Decay MyKs  1.0 pi+ pi- PHSP;  Enddecay
      End)",
                                   bc_run({541, -541}));
  EXPECT_EQ(chain_of(file, file.starts[0]), "B_c+ -> (D0 -> (K_S0 -> pi+ pi-) K- pi+) K+");
  EXPECT_EQ(chain_of(file, file.starts[1]), "B_c- -> (anti-D0 -> (K_S0 -> pi+ pi-) K+ pi-) K-");
  EXPECT_THAT(notices_of(file), IsEmpty());
}

TEST(DecayFileReader, ReadsACDecayOfTheWrongPartnerAsMeant) {
  const DecayFile file = chains_in(to_jpsi_pi + "CDecay B_c+", bc_run({-541}));
  EXPECT_EQ(chain_of(file, file.starts[0]), "B_c- -> J/psi pi-");
  EXPECT_THAT(notices_of(file), Contains(HasSubstr("read as 'CDecay B_c-'")));
}

TEST(DecayFileReader, StartsAtTheGroundStateUnderAnyOfItsNames) {
  const std::string chain = "B_c+ -> (J/psi -> mu+ mu-) pi+", alias = "Alias Mine B_c+\n";
  for (const char* name : {"B_c+", "B_c+sig", "Mine"}) {
    EXPECT_EQ(first_chain(alias + to_muons + decay_block(name, "J/psi pi+ SVS")), chain);
  }
  const std::string mine = alias + to_muons + decay_block("Mine", "J/psi pi+ SVS");
  const std::string excited = decay_block("B_c*+", "Mine gamma VSP_PWAVE");
  EXPECT_EQ(first_chain(mine + excited), chain);
  EXPECT_THAT(notices_of(chains_in(mine + excited)),
              Contains(HasSubstr("excited states by itself")));
  EXPECT_THAT(refusal_of(mine + decay_block("Z0", "Mine pi- PHSP")), HasSubstr("no block starts"));
  EXPECT_THAT(refusal_of(mine + to_jpsi_pi), HasSubstr("Keep one block"));
  EXPECT_THAT(refusal_of(mine, bc_run({541, -541})), HasSubstr("with a CDecay line"));
}

TEST(DecayFileReader, FollowsDefinitionsCopiesAndRemovals) {
  const DecayFile file = chains_in(R"(
      Define Hp 0.5
      ModelAlias Mine SVV_HELAMP Hp 0 1 0 2.5e-1 3;
      Alias MyRho rho+
      Decay rho+  3 pi+ pi0 VSS;  1 pi+ gamma PHSP;  1 pi+ eta PHSP;  Enddecay
      CopyDecay MyRho rho+
      RemoveDecay MyRho  eta pi+;  Enddecay
      Decay B_c+  1 J/psi MyRho PHOTOS Mine;  0 J/psi pi+ NO_SUCH_MODEL;  Enddecay)");
  const std::vector<FileChannel>& channels = particle_in(file, "B_c+").channels;
  ASSERT_EQ(channels.size(), 1);
  EXPECT_EQ(channels[0].arguments, (std::vector<double>{0.5, 0, 1, 0, 0.25, 3}));
  ASSERT_EQ(particle_in(file, "MyRho").channels.size(), 2);
  EXPECT_EQ(particle_in(file, "MyRho").channels[0].share, 0.75);
}

TEST(DecayFileReader, ClosesAChannelOnlyOverTheWholeLineShapes) {
  // At their central masses the B_s0 and the K'*+ weigh more than the Bc.
  const std::string kaon = decay_block("K'*+", "K0 pi+ VSS"),
                    both = "0.5 K'*+ B_s0 SVS; 0.5 D+ B0 PHSP;";
  const DecayFile file = chains_in(kaon + "Decay B_c+ " + both + " Enddecay");
  ASSERT_EQ(particle_in(file, "B_c+").channels.size(), 1);
  EXPECT_EQ(particle_in(file, "B_c+").channels[0].share, 1);
  EXPECT_THAT(notices_of(file), Contains(HasSubstr("'B_c+ -> D+ B0' is closed")));
  EXPECT_THAT(refusal_of("ChangeMassMin K'*+ 1\n" + kaon + "Decay B_c+ " + both + " Enddecay"),
              HasSubstr("is closed"));
}

TEST(DecayFileReader, ChangesProductsButKeepsTheCardsGroundState) {
  const DecayFile file =
      chains_in("Particle B_c+ 6.3 0\nParticle J/psi 3.2 0.01\n" + to_jpsi_pi + to_muons);
  EXPECT_EQ(particle_in(file, "B_c+").data.mass, test_bc_mass);
  EXPECT_THAT(notices_of(file), Contains(HasSubstr("my.dec:1: the mass of B_c+ stays the card's")));
  EXPECT_NEAR(particle_in(file, "J/psi").masses.high, 3.35, 1e-12);
}

TEST(DecayFileReader, NeverIgnoresAChangeInAComment) {
  const std::string chain = to_jpsi_pi + to_muons;
  EXPECT_THAT(refusal_of("# ParticleValue: \"B_c+ 77 541 1.0 6.86 1e-20 B_c+ 541 0.0\"\n" + chain),
              HasSubstr("my.dec:1: this line changes the particle B_c+"));
  EXPECT_THAT(
      refusal_of(
          "# ParticlePropertySvc().Particles = [\n#  'J/psi(1S) 64 443 0 3.5 0 J/psi 443 0',\n" +
          chain),
      HasSubstr("my.dec:2: this comment changes the particle J/psi"));
  EXPECT_THAT(refusal_of("# ParticlePropertySvc().OtherFiles = ['mine.txt']\n" + chain),
              HasSubstr("cannot follow"));
  const DecayFile file =
      chains_in("#ParticleValue: \"B_c+ 77 541 1.0 6.27447 1e-12 B_c+ 541 0\"\n" + chain);
  EXPECT_NEAR(particle_in(file, "B_c+").data.lifetime, 0.2998, 1e-4);
}

TEST(DecayFileReader, SaysWhatDiffersFromEvtGen) {
  const auto notices = [](const std::string& text) { return notices_of(chains_in(text)); };
  EXPECT_THAT(notices(to_jpsi_pi + "End"),
              testing::ElementsAre(HasSubstr("its polarisation is lost")));
  EXPECT_THAT(notices(decay_block("B_c+", "J/psi pi+ PHSP") + "End"), IsEmpty());
  EXPECT_THAT(notices(decay_block("B_c+", "pi0 pi+ PHOTOS PHSP")),
              Contains(HasSubstr("PHOTOS has no effect")));
  EXPECT_THAT(notices(decay_block("B_c+", "B0 pi+ PHSP") + decay_block("B0", "K+ pi- PHSP")),
              Contains(HasSubstr("To let it mix")));
  EXPECT_THAT(notices(to_jpsi_pi), Contains(HasSubstr("has no End")));
  EXPECT_THAT(notices(to_jpsi_pi + "End\n" + to_muons),
              Contains(HasSubstr("my.dec:3: this and all")));
  EXPECT_THAT(
      notices("Alias Mine J/psi\n" + to_muons + decay_block("B_c+", "Mine pi+ PHSP")),
      testing::IsSupersetOf({HasSubstr("'Mine' has no decays"), HasSubstr("'J/psi' is not used")}));
}

TEST(DecayFileReader, SkipsCommasAndWhatIsGluedToASemicolon) {
  const DecayFile file = chains_in(
      "Define H 0.7\nDecay B_c+\n0.5 J/psi rho+ SVV_HELAMP 0.5, 0 , H, 0, 0.5, 0;remark\n"
      "0.25 J/psi pi+ SVS;0.25 J/psi K+ SVS;Enddecay");
  const std::vector<FileChannel>& channels = particle_in(file, "B_c+").channels;
  ASSERT_EQ(channels.size(), 3);
  EXPECT_EQ(channels[0].arguments, (std::vector<double>{0.5, 0, 0.7, 0, 0.5, 0}));
  EXPECT_THAT(notices_of(file), Contains(HasSubstr("my.dec:3: 'remark' is glued")));
}

TEST(DecayFileReader, MindsAFaultOnlyIfTheChainReachesIt) {
  const std::string others = "Alias MyXu Xu0\nChargeConj MyXu MyXu\nParticle Xu0 1.6 0.5\n" +
                             decay_block("MyXu", "u anti-u PYTHIA 42") +
                             decay_block("D0", "MyXu K_S0 PHSP") +
                             decay_block("D+", "K- pi+ PHSP") + "CopyDecay D_s+ D*+\n";
  EXPECT_EQ(first_chain(others + to_jpsi_pi), "B_c+ -> J/psi pi+");
  for (const auto& [products, cause] : {std::pair{"D0 pi+", "my.dec:5: EvtGen knows 'MyXu'"},
                                        {"D+ pi0", "my.dec:6: 'D+ -> K- pi+' does not conserve"},
                                        {"D_s+ pi0", "my.dec:7: 'D*+' has no block"}}) {
    EXPECT_THAT(refusal_of(others + decay_block("B_c+", products + std::string(" PHSP"))),
                HasSubstr(cause));
  }
  EXPECT_THAT(refusal_of(to_jpsi_pi + decay_block("Jpsi", "mu+ mu- VLL")), HasSubstr("nearest"));
}

TEST(DecayFileReader, WarnsOfSlipsAndOfNothingElse) {
  const auto warnings = [](const std::string& text) {
    std::vector<std::string> lines = notices_of(chains_in(text, bc_run({541, -541})));
    std::erase_if(lines, [](const std::string& line) { return !line.starts_with("warning: "); });
    return lines;
  };
  const auto of_bc = [](const char* channel) {
    return decay_block("B_c+", channel) + "CDecay B_c-\n";
  };
  const auto just = [](const char* words) { return testing::ElementsAre(HasSubstr(words)); };
  EXPECT_THAT(warnings(of_bc("J/psi mu+ PHSP")), just("lepton number, and it turns an integer"));
  EXPECT_THAT(warnings(of_bc("J/psi mu+ anti-nu_mu PHSP")), just("conserve lepton number. If"));
  EXPECT_THAT(warnings(of_bc("J/psi mu+ nu_e PHSP")), just("the lepton's flavour"));
  EXPECT_THAT(warnings(of_bc("D+ mu+ e- PHSP")), IsEmpty());

  const std::string rho = of_bc("J/psi rho+ PHSP") + decay_block("rho+", "pi+ pi0 VSS");
  EXPECT_THAT(warnings(rho), just("Add the line 'CDecay rho-'"));
  const std::string both = rho + "CDecay rho-\nChangeMassMax rho+ 0.8\n";
  EXPECT_THAT(warnings(both), just("my.dec:5: this ChangeMassMax holds for rho- too"));
  EXPECT_THAT(refusal_of(both + "ChangeMassMax rho- 0.9"),
              HasSubstr("my.dec:6: this ChangeMassMax differs from that of rho+"));
  EXPECT_THAT(warnings(both + "ChangeMassMax rho- 0.80"), IsEmpty());
}

TEST(DecayFileReader, PutsPhaseSpaceInThePlaceOfNamedModels) {
  const std::string text =
      decay_block("B_c+", "D+ D0 PHSP") + decay_block("D+", "K- pi+ pi+ D_DALITZ");
  EXPECT_THAT(refusal_of(text),
              testing::AllOf(HasSubstr("my.dec:2: bcgen does not have the model 'D_DALITZ'"),
                             HasSubstr("decay.as_phase_space"), HasSubstr("SVV_HELAMP")));
  DecayFileUse use = bc_run();
  use.as_phase_space = {"D_DALITZ"};
  const DecayFile file = chains_in(text, use);
  EXPECT_EQ(particle_in(file, "D+").channels[0].model, "PHSP");
  EXPECT_EQ(file.replaced, use.as_phase_space);
}

TEST(DecayFileReader, RefusesEachMistakeWithItsLine) {
  const auto of_bc = [](const char* channel) { return "\n" + decay_block("B_c+", channel); };
  const std::vector<std::pair<std::string, std::string>> cases{
      {of_bc("J/psi pi0 SVS"), "does not conserve charge"},
      {of_bc("J/psi p+ PHSP"), "does not conserve baryon number"},
      {of_bc("Jpsi pi+ SVS"), "The nearest name is 'J/psi'"},
      {of_bc("J/psi pion+ SVS"), "'pion+' is neither a particle"},
      {of_bc("pi+ J/psi SVS"), "SVS is for scalar -> vector scalar"},
      {of_bc("J/psi rho+ SVV_HELAMP 1 0 1 0"), "takes 6 numbers"},
      {of_bc("J/psi rho+ SVV_HELAMP 0 0 0 0 0 0"), "no amplitude"},
      {of_bc("J/psi rho+ SVV_HELAMP Hp 0 1 0 1 0"), "'Hp' stands where an argument"},
      {of_bc("chi_c1 mu+ nu_mu BC_VMN 3"), "only the form factors"},
      {of_bc("J/psi u anti-d PYTHIA 23"), "the model 'PYTHIA'"},
      {of_bc("TAUOLA 6"), "the model 'TAUOLA'"},
      {"\n# ParticleValue: 'S 85 4222 2.0 3.5 3e-13 S 4222 0'\n" +
           decay_block("Sigma_c++sig", "p+ pi+ PHSP"),
       "plays another hadron"},
      {of_bc("J/psi pi+ SVS\n1 J/psi K+ SVS"), "does not end with a semicolon"},
      {of_bc("J/psi pi+"), "needs a fraction, its products and a model"},
      {of_bc("D+ PHSP"), "a decay to one particle"},
      {of_bc("X_1(3872) pi+ SVS"), "has no mass"},
      {of_bc("J/psi pi\xE2\x88\x92 SVS"), "not ASCII"},
      {of_bc("B_c+ gamma PHSP"), "the chain loops"},
      {"\nDecay B_c+ 0,5 J/psi pi+ SVS; Enddecay", "with a decimal point"},
      {"\nDecay B_c+ 1 J/psi pi+ SVS;\nEnd", "Close it with Enddecay"},
      {"\nAlais MyPsi J/psi", "The nearest is Alias"},
      {"Alias A D+ Alias B D+\nChargeConj A B", "is not the antiparticle"},
      {"Alias A B_c+\nCDecay A", "a ChargeConj line"},
  };
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(refusal_of(text),
                testing::AllOf(testing::StartsWith("my.dec:2: "), HasSubstr(cause)));
  }
}

}  // namespace
}  // namespace bcgen

#pragma once

#include <string>

#include "bcgen/decay/builtin/forced_decay.hpp"
#include "bcgen/decay/builtin/models.hpp"
#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/decay_file/for_evtgen/input.hpp"

namespace bcgen {

inline constexpr double test_bc_mass = 6.27447;

/// For a run that makes the Bc and the Bc*, with these ground states.
inline DecayFileUse bc_run(std::vector<int> ground_states = {541}) {
  return {std::move(ground_states), {{541, test_bc_mass, 0.153}, {543, 6.339, 0}}, model_names()};
}

inline DecayFile chains_in(const std::string& text, const DecayFileUse& use = bc_run()) {
  return parse_decay_file(plain_decay_text(text, "my.dec"), "my.dec", use);
}

/// With a small main table and particle table, and no EvtGen behind them.
inline DecayFile chains_for_evtgen(const std::string& text, const DecayFileUse& use = bc_run()) {
  const Pdl particles(R"(add p Particle B_c+ 541 6.1 0 0 3 0 0.1 541
    add p Particle gamma 22 0 0 0 0 2 0 22
    add p Particle pi0 111 0.135 0 0 0 0 2.5e-5 111
    add p Particle rho0 113 0.775 0.149 0.4 0 2 0 113
    add p Particle c 4 1.35 0 0 2 1 0 4
    add p Particle anti-s -3 0.1 0 0 1 1 0 -3)",
                      "toy.pdl");
  const std::string main_table = R"(Define dm 0.5
    Decay B_c+ 0.5 J/psi pi+ SVS; 0.5 pi+ pi0 PHSP; Enddecay
    Decay pi0 1 gamma gamma PHSP; Enddecay
    Decay J/psi 0.9 pi+ pi- pi0 PHSP; 0.1 mu+ mu- VLL; Enddecay
    End)";
  return parse_for_evtgen(plain_decay_text(text, "my.dec"), "my.dec", use,
                          {{}, "toy.dec", main_table, particles});
}

/// A block with one channel, on one line.
inline std::string decay_block(const std::string& parent, const std::string& channel) {
  return "Decay " + parent + " 1 " + channel + "; Enddecay\n";
}

inline std::vector<std::string> notices_of(const DecayFile& file) {
  std::vector<std::string> messages(file.notices.size());
  std::ranges::transform(file.notices, messages.begin(), &Notice::message);
  return messages;
}

}  // namespace bcgen

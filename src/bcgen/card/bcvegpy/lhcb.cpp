#include "bcgen/card/bcvegpy/old_formats.hpp"

#include <array>
#include <utility>

#include "bcgen/card/bcvegpy/old_card.hpp"
#include "bcgen/card/keys.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

/// Those of BcVegPyProduction in Gauss.
constexpr auto gauss_defaults =
    std::to_array<std::pair<const char*, const char*>>({{"IMIXTYPE", "1"},
                                                        {"IBCSTATE", "1"},
                                                        {"PMB", "4.95"},
                                                        {"PMC", "1.326"},
                                                        {"NQ2", "3"},
                                                        {"NPDFU", "2"},
                                                        {"IVEGASOPEN", "0"},
                                                        {"IGRADE", "1"},
                                                        {"IVEGGRADE", "0"},
                                                        {"ISUBONLY", "0"},
                                                        {"SUBENERGY", "100"},
                                                        {"IDPP", "1"},
                                                        {"IQQBAR", "0"},
                                                        {"IQCODE", "2"},
                                                        {"IOUTPDF", "0"},
                                                        {"IPDFNUM", "300"},
                                                        {"IOCTET", "0"},
                                                        {"COEOCT", "0.1"}});

/// The default of imix differs between versions of Gauss, so the other commands decide.
std::vector<std::string> lhcb_states(OldCard& card) {
  const bool mixed =
      card.has("IMIX") ? card.is_on("IMIX") : card.says("IMIXTYPE") && !card.says("IBCSTATE");
  if (mixed) {
    card.idle({"IBCSTATE", "IOCTET", "COEOCT"}, "the states are mixed");
    return numbered_mixture(card, "IMIXTYPE", false);
  }
  card.idle({"IMIXTYPE"}, "imix is not 1");
  const std::string state = single_state(card);
  if (find_state(state)->term.family() == Family::octet) {
    card.copy("COEOCT", "model.octet_delta");
  } else {
    card.idle({"COEOCT"}, "the state is no octet");
  }
  return {state};
}

void translate_lhcb_mesons(OldCard& card) {
  const std::vector<std::string> states = lhcb_states(card);
  card.set_list("process.states", states);
  card.notice("IMIX", "taking " + joined(states) + ".");

  if (card.has("PMBC")) require_constituent_mass(card);
  if (find_state(states.back())->own) {
    return card.idle({"PMB", "PMC", "PMBC"}, "the 2S states have quark masses of their own");
  }
  for (const auto& [name, key] : {std::pair{"PMB", "model.mb"}, {"PMC", "model.mc"}}) {
    card.copy(name, key);
    if (card.says(name)) continue;
    card.notice(name, "is absent; taking LHCb's " + Number::write(card.number(name)) + " GeV.");
  }
}

void translate_gauss_pdf(OldCard& card) {
  card.idle({"IPDFNUM"}, "ioutpdf is 0");
  card.notice("IOUTPDF",
              "Gauss would take the PDF from its Pythia tune; taking CTEQ6L1. For another, add "
              "--set pdf.set=NAME.");
}

}  // namespace

Entries lhcb_entries(std::string_view text, const std::string& file, Progress& progress) {
  OldCard card(file, progress);
  read_lhcb_commands(text, file, card, progress);
  for (const auto& [name, value] : gauss_defaults) card.assume(name, value);

  translate_lhcb_mesons(card);
  translate_partons(card);
  if (!card.has("ECM") && !card.is_on("ISUBONLY")) {
    card.notice("ECM", "is absent; taking " + Number::write(Beams{}.energy) + " GeV.");
  }
  translate_collision(card, translate_gauss_pdf);
  translate_cuts(card, "PTCUT", "ETACUT");
  translate_training(card);
  translate_weights(card, "IDPP");
  card.idle({"IGENERATE", "ISHOWER"},
            "the events are left for Gauss to shower; shower.enabled does it here");
  card.idle({"IEVNTDIS", "IUSECURDIR"}, "BCVEGPY's own files are neither read nor written");
  return card.entries();
}

}  // namespace bcgen::card

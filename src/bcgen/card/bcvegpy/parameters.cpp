#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "bcgen/card/bcvegpy/old_card.hpp"
#include "bcgen/card/keys.hpp"

namespace bcgen::card {
namespace {

void translate_outer_pdf(OldCard& card) {
  card.idle({"MSTP(51)", "MSTU(111)", "PARU(111)"}, "IOUTPDF is 1");
  const double code = card.number("IPDFNUM");
  const double nearest = std::clamp(100 * std::round(code / 100), 100.0, 300.0);
  if (code != nearest) {
    refuse(card.label("IPDFNUM"),
           fmt::format("there is no set {}; the nearest is {} (100 is GRV98 LO, 200 MRST2001 LO, "
                       "300 CTEQ6L1). --set pdf.set=NAME then chooses any other.",
                       code, nearest));
  }
  card.set("pdf.set", code == 100 ? "grv98lo" : code == 200 ? "mrst2001lo" : "cteq6l1");
  if (code == 300) {
    card.notice("IPDFNUM",
                "taking CTEQ6L1, as BCVEGPY has since its erratum. For the CTEQ6L of "
                "version 2.0, add --set pdf.set=cteq6l.");
  }
}

}  // namespace

std::string single_state(const OldCard& card) {
  std::string state = numbered_state(card, "IBCSTATE");
  if (!card.is_on("IOCTET") || state.ends_with("_8")) return state;
  if (find_state(state + "_8") == nullptr) {
    refuse(card.label("IOCTET"), "there is no octet of " + state +
                                     ". Set IBCSTATE to 1 or 2 for the octets in the P-waves, or "
                                     "IOCTET to 0.");
  }
  return state + "_8";
}

void require_constituent_mass(const OldCard& card) {
  const double mass = card.number("PMB") + card.number("PMC");
  if (std::abs(card.number("PMBC") - mass) > 1e-6) {
    refuse(card.label("PMBC"),
           fmt::format("gauge invariance needs PMB + PMC. Make it {:.8g}; for another mass in the "
                       "events, add --set model.meson_mass=physical.",
                       mass));
  }
}

void translate_partons(OldCard& card) {
  if (!card.is_on("IQQBAR")) return card.idle({"IQCODE"}, "IQQBAR is 0");
  constexpr std::array quarks{"u", "d", "s"};
  card.set("process.initial", "qqbar");
  card.set("process.quarks", quarks.at(card.option("IQCODE", 1, 3, "1 is u, 2 d, 3 s") - 1));
}

void translate_collision(OldCard& card, void (*translate_pythias_pdf)(OldCard&)) {
  if (card.is_on("ISUBONLY")) {
    card.set("beams.type", "partons");
    card.copy("SUBENERGY", "beams.energy");
    card.set("scale.alpha_s", "0.2");
    return card.idle(
        {"ECM", "NQ2", "NPDFU", "MSTP(51)", "MSTU(111)", "PARU(111)", "IOUTPDF", "IPDFNUM"},
        "ISUBONLY = 1 is the subprocess alone, at alpha_s = 0.2");
  }
  card.idle({"SUBENERGY"}, "ISUBONLY is 0");
  card.set("beams.type", card.option("NPDFU", 1, 2, "1 is p pbar, 2 is pp") == 1 ? "ppbar" : "pp");
  card.copy("ECM", "beams.energy");
  card.set("scale.choice",
           scale_choice_names.at(card.option("NQ2", 1, 9, "3 is the meson's transverse mass")));
  card.is_on("IOUTPDF") ? translate_outer_pdf(card) : translate_pythias_pdf(card);
}

void translate_training(OldCard& card) {
  const bool stored = card.is_on("IGRADE");
  const bool refine = card.is_on("IVEGGRADE");
  if (!card.is_on("IVEGASOPEN")) {
    card.idle({"NUMBER", "NITMX", "IVEGGRADE"}, "IVEGASOPEN is 0");
    return translate_vegas_mode(card, stored ? VegasMode::stored_grid : VegasMode::none, "IGRADE");
  }
  card.idle({"IGRADE"}, "IVEGASOPEN is 1");
  translate_vegas_mode(card, refine ? VegasMode::refine : VegasMode::new_grid, "IVEGGRADE");
  translate_vegas_effort(card, "NUMBER", "NITMX");
}

void translate_weights(OldCard& card, const std::string& name) {
  const double weights = card.number(name);
  if (weights != 1 && weights != 3) {
    refuse(card.label(name),
           fmt::format("BCVEGPY has no choice {}; the nearest is {} (1 is unweighted, 3 weighted).",
                       weights, std::abs(weights) > 2 ? 3 : 1));
  }
  card.set("events.weights", weights == 1 ? "unit" : "weighted");
}

}  // namespace bcgen::card

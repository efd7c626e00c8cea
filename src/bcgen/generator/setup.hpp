#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bcgen/decay/decay_engine.hpp"
#include "bcgen/generator/options.hpp"
#include "bcgen/generator/physics.hpp"
#include "bcgen/generator/process.hpp"
#include "bcgen/model/beams.hpp"
#include "bcgen/model/cuts.hpp"
#include "bcgen/model/scale.hpp"
#include "bcgen/model/tune.hpp"
#include "bcgen/pdf/pdf_choice.hpp"
#include "bcgen/spectrum/cascade_levels.hpp"

namespace bcgen {

/// What a Generator is made from: the card's physics, with every state looked up.
struct Setup {
  Beams beams;
  Process process;
  Spectrum spectrum;
  std::vector<CascadeLevel> levels;  ///< the states of the process, and all that they decay to
  PdfChoice pdf;
  std::optional<PdfChoice> second_pdf;  ///< of the beam along -z, if it has its own
  Scale scale;
  Tuning tuning;  ///< a grid depends on it only through the scale
  Cuts cuts;
  IntegrationOptions integration;
  EventOptions events;
  DecayOptions decay;  ///< its files have been read, and have their paths as they were typed
  Physics physics;     ///< all but the PDF, which is known only once it is read
  /// What shapes the decays in the events. A grid does not depend on it.
  Physics decay_physics;
  const DecayEngine* engine = &builtin_engine;
  std::shared_ptr<const DecayFile> decay_file;  ///< null without one

  bool has_spin() const { return events.spin || decay.cascade; }
};

/// Only the subprocess alone at a fixed coupling needs none.
inline bool needs_pdf(const Beams& beams, const Scale& scale) {
  return beams.type != BeamType::partons || !scale.alpha_s;
}

}  // namespace bcgen

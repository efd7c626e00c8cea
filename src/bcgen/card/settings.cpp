#include "bcgen/card/settings.hpp"

#include "bcgen/card/decay_card.hpp"
#include "bcgen/card/physics_record.hpp"
#include "bcgen/card/typed_paths.hpp"
#include "bcgen/spectrum/baryons.hpp"

namespace bcgen {

Process process_of(const Settings& settings) {
  const ProcessOptions& wanted = settings.process;
  Process process{.initial = wanted.initial, .quarks = wanted.quarks, .charge = wanted.charge};
  for (const std::string& name : wanted.states) {
    process.states.push_back(
        with_parts(settings.model, resolve_state(settings.model, name), wanted.light_quarks));
  }
  return process;
}

Setup resolve(const Settings& settings) {
  const Process process = process_of(settings);
  const Spectrum spectrum = spectrum_of(settings.model);
  const std::vector<CascadeLevel> levels = cascade_of(spectrum, process.states);
  Setup setup{.beams = settings.beams,
              .process = process,
              .spectrum = spectrum,
              .levels = levels,
              .pdf = settings.pdf,
              .second_pdf = settings.second_pdf.beside(settings.pdf),
              .scale = settings.scale,
              .tuning = settings.tuning,
              .cuts = settings.cuts,
              .integration = settings.integration,
              .events = settings.events,
              .decay = settings.decay,
              .physics = physics_of(settings, process.states),
              .decay_physics = decay_physics_of(settings.decay, levels)};
  if (settings.decay.engine == EngineChoice::evtgen) setup.engine = &evtgen_engine;
  const DecayOptions typed = with_typed_paths(settings).decay;
  setup.decay.file = typed.file;
  setup.decay_file = card::decay_file_of(setup);
  setup.decay.main_table = typed.main_table;
  setup.decay.particle_table = typed.particle_table;
  card::set_decay_cuts(setup, settings.decay.cuts);
  return setup;
}

void warn_of_missing_shower(const Settings& settings, Progress& progress) {
  if (!settings.cuts_after_shower()) return;
  progress.warn(
      "decay.cuts",
      "there is no shower here, so these cuts hold before it. They hold after "
      "it with `bcgen run`, `bcgen submit --shower` and Pythia8Selection. For a sample that others "
      "will shower, `bcgen acceptance` finds cuts on the hadron.");
}

}  // namespace bcgen

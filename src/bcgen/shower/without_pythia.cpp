// Takes the place of with_pythia/ in a build that found no Pythia.

#include "bcgen/error.hpp"
#include "bcgen/shower/shower.hpp"

namespace bcgen {

std::unique_ptr<const Shower> start_pythia(const ShowerOptions& /*options*/, const Setup& /*setup*/,
                                           Progress& /*progress*/) {
  throw InputError(
      "shower.enabled",
      "this bcgen was built without Pythia 8. Give the same arguments to "
      "scripts/run in bcgen's source folder, which builds Pythia when a card needs it; or run "
      "scripts/build-pythia there (a few minutes, once), or put your own pythia8-config on the "
      "PATH, and build again. Without any of that, set shower.enabled = false "
      "and give events.lhe and pythia8.cmnd to any Pythia, such as that of `pip install "
      "--only-binary=:all: pythia8mc`.");
}

}  // namespace bcgen

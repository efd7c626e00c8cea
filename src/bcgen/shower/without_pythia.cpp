// Takes the place of with_pythia/ in a build that found no Pythia.

#include "bcgen/error.hpp"
#include "bcgen/shower/shower.hpp"

namespace bcgen {
namespace {

[[noreturn]] void refuse() {
  throw InputError(
      "shower.enabled",
      "this bcgen was built without Pythia 8. Give the same arguments to "
      "scripts/run in bcgen's source folder, which builds Pythia when a card needs it; or run "
      "scripts/build-pythia there (a few minutes, once), or put your own pythia8-config on the "
      "PATH, and build again. Without any of that, set shower.enabled = false "
      "and give events.lhe and pythia8.cmnd to any Pythia, such as that of `pip install "
      "--only-binary=:all: pythia8mc`.");
}

}  // namespace

struct Shower::Workers {};

Shower::Shower(const ShowerOptions& /*options*/, const Setup& /*setup*/, Progress& /*progress*/) {
  refuse();
}

Shower::~Shower() = default;

std::filesystem::path Shower::data_folder() const { refuse(); }

std::vector<std::filesystem::path> Shower::files_read() const { refuse(); }

std::string Shower::pythia_version() { refuse(); }

bool Shower::may_veto() const { refuse(); }

PilotShower Shower::for_pilot() const { refuse(); }

ShoweredEvents Shower::select(const Generator& /*generator*/, const Pilot& /*pilot*/,
                              std::uint64_t /*batch*/, std::size_t /*count*/,
                              Progress& /*progress*/) const {
  refuse();
}

HepMcFormat Shower::format(const Generator& /*generator*/) const { refuse(); }

ShoweredEvents Shower::run(const Generator& /*generator*/, std::uint64_t /*first*/,
                           std::size_t /*count*/, Progress& /*progress*/) const {
  refuse();
}

}  // namespace bcgen

#include "bcgen/shower/with_pythia/pythia_data.hpp"

#include "bcgen/error.hpp"

namespace bcgen {

std::string pythia_xml_folder() { return ""; }

void refuse_missing_pythia_data(const std::string& version, const std::string& said) {
  throw InputError("shower.enabled: Pythia " + version +
                   " cannot find its data. Set PYTHIA8DATA to the folder share/Pythia8/xmldoc of "
                   "that very version; scripts/build-pythia makes one. Pythia said:\n" +
                   said);
}

}  // namespace bcgen

#pragma once

#include <string>

namespace bcgen {

/// The xmldoc folder to give to Pythia's constructor. With "" Pythia looks where it was installed.
std::string pythia_xml_folder();

/// Throws the InputError for a Pythia of this version that found no data, and `said` so.
[[noreturn]] void refuse_missing_pythia_data(const std::string& version, const std::string& said);

}  // namespace bcgen

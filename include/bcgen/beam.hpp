#pragma once

namespace bcgen {

struct Beam {
  int id = 0;         ///< PDG code; a parton's for the subprocess alone
  double energy = 0;  ///< GeV
  int lhapdf_id = 0;  ///< of the PDF member in use; 0 if it has none
};

}  // namespace bcgen

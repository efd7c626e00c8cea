#pragma once

#include "bcgen/card/given_keys.hpp"
#include "bcgen/card/key.hpp"
#include "bcgen/model/beams.hpp"
#include "bcgen/pdf/pdf_choice.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen::card {

Keys beam_keys(Beams& beams);
Keys pdf_keys(PdfChoice& pdf, SecondPdfOptions& second);

/// Leaves one of beams.energy and beams.energies: an override replaces the card's other key, since
/// it could not remove it. Refuses both from the same place.
void keep_one_energy_key(GivenKeys& given, Progress& progress);

}  // namespace bcgen::card

#include <algorithm>

#include "bcgen/lhe/lhe_header.hpp"
#include "bcgen/lhe/line_fields.hpp"
#include "bcgen/stream/broken_file.hpp"

namespace bcgen {

InitBlock parse_init(std::string_view lines) {
  InitBlock init;
  auto& [first, second] = init.beams;
  int pdf_group = 0;
  int processes = 0;
  const auto read_line = [&](auto&... numbers) {
    LineFields fields(take_data_line(lines));
    const bool whole = fields.read(numbers...);
    init.has_fortran_numbers = init.has_fortran_numbers || fields.has_fortran_numbers();
    return whole;
  };
  if (!read_line(first.id, second.id, first.energy, second.energy, pdf_group, pdf_group,
                 first.lhapdf_id, second.lhapdf_id, init.strategy, processes) ||
      processes < 1) {
    throw BrokenFile("header: the first line of <init> is not the ten numbers of the beams");
  }
  for (Beam& beam : init.beams) beam.lhapdf_id = std::max(beam.lhapdf_id, 0);

  for (; processes > 0; --processes, ++init.processes) {
    double number = 0;
    int code = 0;
    if (!read_line(number, number, number, code)) {
      throw BrokenFile("header: <init> lacks the four numbers of process " +
                       std::to_string(init.processes + 1));
    }
  }
  return init;
}

}  // namespace bcgen

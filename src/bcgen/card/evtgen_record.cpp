#include "bcgen/card/evtgen_record.hpp"

#include <fmt/core.h>

#include "bcgen/stream/checksum.hpp"

namespace bcgen {

Physics physics_of(const EvtGenTables& tables) {
  const auto checksum = [](std::string_view text) {
    return fmt::format("checksum {:08x}", crc_of(text));
  };
  return {{"decay.engine", tables.installation.versions},
          {"decay.main_table", checksum(tables.main_table)},
          {"decay.particle_table", checksum(tables.particles.text())}};
}

}  // namespace bcgen

#include "bcgen/decay_file/particle_table.hpp"

#include <algorithm>
#include <cstdlib>

#include "bcgen/error.hpp"
#include "bcgen/spectrum/particle_codes.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

const ParticleData* row_with(const auto& value, auto member,
                             std::span<const ParticleData> table = particle_table()) {
  const auto row = std::ranges::find(table, value, member);
  return row == table.end() ? nullptr : &*row;
}

}  // namespace

const ParticleData* find_particle(std::string_view name) {
  if (const ParticleData* row = row_with(name, &ParticleData::name)) return row;
  // Older tables write f(0)(1710) for f_0(1710).
  const std::size_t end = name.find(")(");
  if (end == name.npos || end < 2 || name[end - 2] != '(') return nullptr;
  std::string newer(name);
  newer[end - 2] = '_';
  return row_with(std::string_view(newer.erase(end, 1)), &ParticleData::name);
}

const ParticleData* find_particle(int code) { return row_with(code, &ParticleData::code); }

const ParticleData* find_particle(std::span<const ParticleData> table, int code) {
  return row_with(code, &ParticleData::code, table);
}

void require_particle_table(const std::string& name) {
  if (!particle_table().empty()) return;
  throw InputError(name +
                   ": this bcgen was built without its particle table, so it reads no decay file. "
                   "Build it again in an empty folder, where pip can reach a package index.");
}

std::string name_of_code(int code) {
  const ParticleData* particle = find_particle(code);
  return particle != nullptr ? std::string(particle->name) : std::to_string(code);
}

std::string names_of_codes(const std::vector<int>& codes) {
  std::vector<std::string> names(codes.size());
  std::ranges::transform(codes, names.begin(), name_of_code);
  return joined(names);
}

int conjugate_code(int code) { return find_particle(-code) != nullptr ? -code : code; }

int baryon_number(int code) {
  const bool has_three_quarks = std::abs(code) / 1000 % 10 != 0;
  return !has_three_quarks ? 0 : code > 0 ? 1 : -1;
}

bool mixes(int code) { return std::abs(code) == 511 || std::abs(code) == 531; }

bool is_beyond_pythia(const ParticleData& particle) {
  const int code = std::abs(particle.code);
  return !particle.in_pythia || (code > 16 && code < 100 && code != photon_code);
}

}  // namespace bcgen

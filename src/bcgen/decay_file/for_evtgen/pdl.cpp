#include "bcgen/decay_file/for_evtgen/pdl.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bcgen/decay_file/statements.hpp"
#include "bcgen/error.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

Pdl::Row pdl_row(const std::vector<std::string_view>& fields, const decay_file::Word& line) {
  constexpr std::size_t field_count = 12, longest_name = 80;
  if (fields.size() < field_count || lower_case(fields[0]) != "add" ||
      fields[3].size() > longest_name ||
      (fields.size() > field_count && fields[field_count].find_first_of("*#") != 0)) {
    refuse(line,
           excerpt(line.text) +
               " is no row of a particle table. Write 'add p Particle', then the name, PDG code, "
               "mass, width, max_Dm, 3 x charge, 2 x spin, c tau in mm and Pythia's code.");
  }
  const auto number = [&](std::size_t field, const char* meaning, double least, double most) {
    const double value =
        decay_file::Word{std::string(fields[field]), line.file, line.line}.number(meaning);
    if (least <= value && value <= most) return value;
    refuse(line,
           fmt::format("{} must lie between {} and {}, and is {}.", meaning, least, most, value));
  };
  const auto whole = [&](std::size_t field, const char* meaning, double least, double most) {
    const double value = number(field, meaning, least, most);
    if (value != std::floor(value)) {
      refuse(line, fmt::format("{} must be a whole number.", meaning));
    }
    return static_cast<int>(value);
  };
  return {std::string(fields[3]),
          whole(4, "the PDG code", -2e9, 2e9),
          number(5, "the mass in GeV", 0, 1e20),
          number(6, "the width in GeV", 0, 1e20),
          number(7, "max_Dm in GeV", -1e20, 1e20),
          whole(8, "3 x charge", -1000, 1000),
          whole(9, "2 x spin", -2, 100),
          number(10, "c tau in mm", 0, 1e99),
          whole(11, "Pythia's code", -2e9, 2e9)};
}

}  // namespace

Pdl::Pdl(std::string_view text, const std::string& name) {
  std::size_t number = 0;
  for (const std::string_view line : split(text, "\n")) {
    ++number;
    const std::vector<std::string_view> fields = words_of(line);
    if (fields.empty() || fields[0].find_first_of("*#") == 0) continue;
    const decay_file::Word place{std::string(trimmed(line)), name, number};
    const std::string command = lower_case(fields[0]);
    if (command == "end") break;
    if (command == "set" || command == "sets") continue;  // EvtGen skips them too
    Row row = pdl_row(fields, place);
    if (find(row.name) != nullptr) {
      refuse(place, excerpt(row.name) + " has a row above this one too. Keep one of the two.");
    }
    add(std::move(row));
  }
  if (rows_.empty()) throw InputError(name + ": has no particle. Give a table such as evt.pdl.");
}

const Pdl::Row* Pdl::find(std::string_view name) const {
  const auto row = std::ranges::find(rows_, name, &Row::name);
  return row == rows_.end() ? nullptr : &*row;
}

bool Pdl::has_code(int code) const { return std::ranges::count(rows_, code, &Row::code) > 0; }

void Pdl::add(const ParticleData& particle, std::string_view name) {
  const double width = particle.lifetime > 0 ? 0 : particle.width;
  const bool has_threshold = width > 0 && particle.least_mass > 0;
  add({std::string(name), particle.code, std::max(particle.mass, 0.0), width,
       has_threshold ? std::max(particle.mass - particle.least_mass, 0.0) : 0, 3 * particle.charge,
       particle.twice_spin, particle.lifetime, particle.in_pythia ? particle.code : 0});
}

void Pdl::complete_with(const Pdl& other) {
  const Pdl given = *this;
  for (const Row& row : other.rows_) {
    if (given.find(row.name) == nullptr && !given.has_code(row.code)) add(row);
  }
}

std::vector<ParticleData> Pdl::particles() const {
  std::vector<ParticleData> particles;
  particles.reserve(rows_.size());
  for (const Row& row : rows_) {
    const ParticleData* const ours = find_particle(row.code);
    const double below = row.range_below > 1e-5 ? row.range_below : widths_in_line * row.width;
    particles.push_back({row.name, row.code, row.thrice_charge / 3, row.twice_spin, row.mass,
                         row.width, std::max(row.mass - below, 0.0), row.lifetime,
                         ours != nullptr && ours->in_pythia,
                         ours != nullptr ? ours->recent_pythia_entry : ""});
  }
  return particles;
}

std::string Pdl::text() const {
  std::string text;
  for (const Row& row : rows_) {
    text += fmt::format("add p Particle {} {} {} {} {} {} {} {} {}\n", row.name, row.code, row.mass,
                        row.width, row.range_below, row.thrice_charge, row.twice_spin, row.lifetime,
                        row.pythia_code);
  }
  return text + "end\n";
}

}  // namespace bcgen

#include "bcgen/generator/event_physics.hpp"

#include <fmt/core.h>

#include "bcgen/generator/beam_pdfs.hpp"
#include "bcgen/stream/checksum.hpp"

namespace bcgen {
namespace {

std::string checksum_of_members(const Setup& setup) {
  std::vector<std::filesystem::path> files = pdf_files(setup.pdf.set);
  if (setup.second_pdf) {
    for (const auto& file : pdf_files(setup.second_pdf->set)) files.push_back(file);
  }
  return checksum_of_files(files);
}

}  // namespace

Physics physics_of_events(const Setup& setup, Physics of_grid) {
  const EventOptions& events = setup.events;
  Physics physics = std::move(of_grid);
  physics.insert(setup.decay_physics.begin(), setup.decay_physics.end());
  physics["events.scale_variations"] = events.scale_variations ? "true" : "false";
  physics["events.pdf_variations"] = events.pdf_variations ? "true" : "false";
  if (events.pdf_variations) physics[pdf_members_key] = checksum_of_members(setup);
  // These are left out at their defaults, so that files of earlier releases still match.
  const auto& [tune, k_factor] = setup.tuning;
  if (tune != nullptr) physics["model.tune"] = tune->name;
  if (k_factor != 1) physics["model.k_factor"] = fmt::format("{}", k_factor);
  if (events.tune_variations) physics["events.tune_variations"] = "true";
  return physics;
}

Physics physics_of_events(const Setup& setup) {
  const Setup plain = with_plain_pdf_names(setup);
  return physics_of_events(plain, physics_with_pdfs(plain, load_pdfs(plain, no_progress())));
}

}  // namespace bcgen

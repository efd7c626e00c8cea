#include "bcgen/generator/preparation.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <memory>

#include "bcgen/error.hpp"
#include "bcgen/stream/atomic_file.hpp"

namespace bcgen {
namespace {

InputError nothing_found(const Subprocess& subprocess) {
  const double shift = std::log(subprocess.space.to_laboratory);
  return InputError("cuts",
                    fmt::format("they leave nothing that two million trials of {} could find at "
                                "sqrt(s) = {:g} GeV. Loosen the cuts or raise the energy.{}",
                                subprocess.name, subprocess.space.energy,
                                frame_of_cuts(subprocess.mirrored ? -shift : shift)));
}

GridFile load_matching(const Preparation& job, const std::filesystem::path& path) {
  GridFile file = read_grid_file(path);
  if (const auto difference = first_difference(file.physics, job.physics)) {
    throw InputError(
        fmt::format("{}: this grid was made for other physics: {} is {} there and {} here. "
                    "Give --grid another name, or set integration.grid = \"train\" to replace it.",
                    path.string(), difference->key, difference->first, difference->second));
  }
  bool fits = file.subprocesses.size() == job.subprocesses.size();
  for (std::size_t i = 0; fits && i < file.subprocesses.size(); ++i) {
    const GridFile::Entry& entry = file.subprocesses[i];
    fits = is_valid(entry.trained.grid, job.subprocesses[i].space) && entry.integral.cap > 0 &&
           entry.integral.states.size() == job.subprocesses[i].states.size();
  }
  if (!fits) {
    throw InputError(path.string() +
                     ": this grid is damaged. Delete it, and a new one is trained.");
  }
  return file;
}

/// Before the work whose result is to be saved.
void require_writable(const std::filesystem::path& path) {
  const std::filesystem::path folder = std::filesystem::absolute(path).parent_path();
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);
  if (!std::filesystem::is_directory(folder, ignored) || access(folder.c_str(), W_OK) != 0) {
    throw InputError(
        path.string() +
        ": the grid cannot be saved there. Give --grid a folder that you may write to.");
  }
}

/// The grid of the first subprocess before this one that has its partons and like masses, or null.
const Grid* neighbour_of(const Preparation& job, std::size_t part, const GridFile& file) {
  const auto alike = [](double a, double b) { return std::max(a / b, b / a) < 1.5; };
  const Reaction& reaction = job.subprocesses[part].reaction;
  for (std::size_t earlier = 0; earlier < part; ++earlier) {
    const Reaction& other = job.subprocesses[earlier].reaction;
    if (other.partons == reaction.partons && alike(other.mb, reaction.mb) &&
        alike(other.mc, reaction.mc)) {
      return &file.subprocesses[earlier].trained.grid;
    }
  }
  return nullptr;
}

TrainedGrid train_subprocess(const Preparation& job, std::size_t part, const Grid* neighbour,
                             const std::optional<TrainedGrid>& start) {
  const Subprocess& subprocess = job.subprocesses[part];
  const IntegrationOptions& wanted = job.options;
  const std::string task = "training " + subprocess.name;
  const auto make_weigher = [&]() -> Weigher {
    return [&, integrand = std::make_shared<Integrand>(job.weighing)](const Points& points,
                                                                      Column& weights) {
      weights = integrand->evaluate(subprocess, points, Accuracy::rough).weight;
    };
  };
  auto trained = train(
      subprocess.space, make_weigher,
      {wanted.seed, part, wanted.points, wanted.iterations, wanted.bins, job.threads,
       job.weighing.set, [&](double fraction) { job.progress.update(task, fraction); }, neighbour},
      start);
  if (!trained) throw nothing_found(subprocess);
  job.progress.update(task, 1);
  return std::move(*trained);
}

Integral integrate_subprocess(const Preparation& job, std::size_t part, const Grid& grid) {
  const Subprocess& subprocess = job.subprocesses[part];
  const std::string task = "integrating " + subprocess.name;
  Integral integral =
      integrate({job.weighing, job.options, job.max_excess, subprocess, part, job.threads,
                 [&](double fraction) { job.progress.update(task, fraction); }},
                Sampler(subprocess.space, grid, job.weighing.set));
  if (integral.cap == 0) throw nothing_found(subprocess);
  return integral;
}

}  // namespace

GridFile prepare_grids(const Preparation& job, const std::filesystem::path& path) {
  const IntegrationOptions& wanted = job.options;
  std::error_code ignored;
  const bool exists = !path.empty() && std::filesystem::exists(path, ignored);
  // Only a grid is ever replaced, never a file that was named by mistake.
  if (exists && wanted.grid == GridUse::train) read_grid_file(path);
  const bool stored = exists && wanted.grid != GridUse::train;
  GridFile file = stored ? load_matching(job, path) : GridFile{.physics = job.physics};
  file.subprocesses.resize(job.subprocesses.size());

  const bool trains = !stored || wanted.grid == GridUse::refine;
  const bool outdated =
      trains || file.integration_seed != wanted.seed || file.max_excess != job.max_excess;
  file.integration_seed = wanted.seed;
  file.max_excess = job.max_excess;
  if (trains && !path.empty()) require_writable(path);

  bool changed = false;
  for (std::size_t part = 0; part < job.subprocesses.size(); ++part) {
    GridFile::Entry& entry = file.subprocesses[part];
    if (trains) {
      entry.trained = train_subprocess(job, part, neighbour_of(job, part, file),
                                       stored ? std::optional(entry.trained) : std::nullopt);
    }
    if (outdated || entry.integral.precision() > wanted.precision) {
      entry.integral = integrate_subprocess(job, part, entry.trained.grid);
      changed = true;
    }
  }
  if (!changed || path.empty()) return file;
  try {
    write_whole_file(path, to_text(file));
  } catch (const InputError&) {
    // A shared grid may be read-only, and new integrals are quickly made again.
    if (trains) throw;
    job.progress.notice(path.string() + " cannot be written, so the new integrals are not kept.");
  }
  return file;
}

}  // namespace bcgen

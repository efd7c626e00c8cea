#include "bcgen/sampling/training.hpp"

#include <algorithm>
#include <cmath>

namespace bcgen {
namespace {

constexpr std::size_t usual_bins = 16;
constexpr std::size_t usual_iterations = 20, most_iterations = 32;
constexpr double good_efficiency = 0.45;
constexpr double first_points = 8192, last_points = 100000;
constexpr double most_points = TrainingPool::chunk_points * TrainingPool::most_chunks;

/// What one iteration does.
struct IterationPlan {
  std::size_t chunks;  ///< of new points
  std::size_t steps;   ///< of refinement, each on 70% as many points
  int power;           ///< of add_gradient
  bool moves_knots;
};

/// Early iterations are small and fit the density to f, by likelihood. Later ones are larger and
/// lower the integral of f^(power + 1) / g^power, which presses on the large weights that set the
/// cap. `maturity` runs from 0 to 1.
IterationPlan plan_iteration(std::size_t iteration, double maturity,
                             const TrainingOptions& options) {
  const double points = options.points
                            ? std::clamp<double>(*options.points, first_points, most_points)
                            : first_points * std::pow(last_points / first_points, maturity);
  return {.chunks = static_cast<std::size_t>(std::ceil(points / TrainingPool::chunk_points)),
          .steps = iteration < 2 ? 2U : 12U,
          .power = (maturity >= 0.2 ? 1 : 0) + (maturity >= 0.45 ? 1 : 0),
          .moves_knots = maturity < 0.5};
}

bool is_good_enough(const std::vector<TrainingStep>& steps) {
  return std::all_of(steps.end() - 2, steps.end(),
                     [](const TrainingStep& step) { return step.efficiency >= good_efficiency; });
}

}  // namespace

std::optional<TrainedGrid> train(const PhaseSpace& space, const WeigherFactory& make_weigher,
                                 const TrainingOptions& options,
                                 const std::optional<TrainedGrid>& start) {
  // Iterations too large for the pool become several.
  const std::size_t parts = std::ceil(options.points.value_or(1) / most_points);
  const std::size_t iterations =
      options.iterations.value_or(usual_iterations) * std::max<std::size_t>(parts, 1);
  const std::size_t bins =
      options.bins.value_or(start ? start->grid[0].axes[0].knots.size() - 1 : usual_bins);
  TrainedGrid trained = start.value_or(TrainedGrid{uniform_grid(space, bins), {}});
  Grid& grid = trained.grid;
  TrainingPool pool(space, make_weigher, options.threads, options.set);

  const auto goes_on = [&](std::size_t done) {
    return done < iterations ||
           (!options.iterations && done < most_iterations && !is_good_enough(trained.steps));
  };
  for (std::size_t done = 0; goes_on(done); ++done) {
    const std::uint64_t iteration = trained.steps.size();
    const auto stream = [&](std::uint64_t index) {
      return RandomStream(options.seed, RandomStream::Stage::training,
                          options.part << 32 | iteration, index, options.set);
    };
    const double progress = std::min(done, iterations - 1) / static_cast<double>(iterations);
    const IterationPlan plan = plan_iteration(iteration, start ? 1 : progress, options);
    const auto step =
        pool.renew(grid, plan.chunks, stream, [&] { options.report_progress(progress); });
    if (!step) return std::nullopt;
    trained.steps.push_back(*step);

    // The first two iterations are plain multichannel VEGAS.
    if (iteration == 2) {
      RandomStream random = stream(~std::uint64_t{0});
      grid = with_scattered_components(grid, random);
    }
    for (std::size_t i = 0; i < plan.steps; ++i) {
      const Gradient gradient = pool.gradient(grid, std::ceil(plan.chunks * 0.7), plan.power);
      // A full step at a higher power would overshoot.
      grid = refined(std::move(grid), gradient, std::min(1.0 / (plan.power + 1), 0.8));
    }
    if (plan.moves_knots || grid[0].axes[0].knots.size() != bins + 1) {
      grid = with_adapted_knots(grid, bins);
    }
  }
  return trained;
}

}  // namespace bcgen

#include "bcgen/sampling/training_pool.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include "bcgen/sampling/unweighting.hpp"
#include "bcgen/support/parallel.hpp"

namespace bcgen {

TrainingPool::TrainingPool(const PhaseSpace& space, WeigherFactory make_weigher, unsigned threads,
                           InstructionSet set)
    : space_(space), make_weigher_(std::move(make_weigher)), threads_(threads), set_(set) {}

TrainingPool::Chunk TrainingPool::draw_chunk(const Sampler& sampler, RandomStream random) const {
  const Weigher weigh = make_weigher_();
  const auto trials = std::make_unique<Trials>();
  const std::size_t channels = space_.channels(), dimensions = space_.dimensions();
  Column weights{};
  Chunk chunk;
  chunk.points.reserve(chunk_points);
  for (std::size_t done = 0; done < chunk_points; done += batch_capacity) {
    sampler.draw(random, batch_capacity, *trials);
    weigh(trials->points, weights);
    for (std::size_t row = 0; row < batch_capacity; ++row) {
      if (!(weights[row] > 0)) continue;
      TrainingPoint& point = chunk.points.emplace_back();
      for (std::size_t channel = 0; channel < channels; ++channel) {
        point.channel_density[channel] =
            trials->preimages.density[channel][row] * trials->points.volume[row];
        for (std::size_t i = 0; i < dimensions; ++i) {
          point.coordinates[channel * dimensions + i] =
              trials->preimages.coordinates[channel][i][row];
        }
      }
      chunk.weights.push_back(weights[row]);
      chunk.tails.push_back(TailEmphasis::bins_of(trials->points, row));
    }
  }
  if (chunk.points.size() < chunk_points / 2) chunk.points.shrink_to_fit();
  return chunk;
}

std::optional<TrainingStep> TrainingPool::renew(
    const Grid& grid, std::size_t chunks, const std::function<RandomStream(std::uint64_t)>& stream,
    const std::function<void()>& after_chunk) {
  constexpr std::size_t enough_points = 1000, most_tries = 1000;
  const std::size_t kept = std::min(3 * chunks, most_chunks) - chunks;
  if (chunks_.size() > kept) chunks_.resize(kept);

  const Sampler sampler(space_, grid, set_);
  std::vector<Chunk> fresh;
  std::size_t found = 0;
  do {
    const std::size_t start = fresh.size();
    for_each_in_order(
        std::max(chunks, start), threads_,
        [&](std::size_t index) { return draw_chunk(sampler, stream(start + index)); },
        [&](std::size_t, Chunk chunk) {
          found += chunk.points.size();
          fresh.push_back(std::move(chunk));
          after_chunk();
        });
  } while (found < enough_points && fresh.size() < most_tries);
  if (found == 0) return std::nullopt;

  const TrainingStep step = summarise(fresh);
  keep(std::move(fresh), chunks, step);
  return step;
}

TrainingStep TrainingPool::summarise(const std::vector<Chunk>& fresh) {
  const std::uint64_t count = fresh.size() * chunk_points;
  double sum = 0, squares = 0;
  for (const Chunk& chunk : fresh) {
    sum = std::accumulate(chunk.weights.begin(), chunk.weights.end(), sum);
  }
  const double mean = sum / count;
  std::vector<float> ratios;
  for (const Chunk& chunk : fresh) {
    for (const double weight : chunk.weights) {
      squares += std::pow(ratios.emplace_back(weight / mean), 2);
    }
  }
  return {count, mean, mean * std::sqrt(std::max(squares / count - 1, 0.0) / count),
          1 / cap_for_excess(std::move(ratios), 0.001)};
}

void TrainingPool::keep(std::vector<Chunk> fresh, std::size_t chunks, const TrainingStep& step) {
  // A better grid knows the tails better, so its points count for more.
  for (const Chunk& chunk : fresh) {
    for (std::size_t i = 0; i < chunk.weights.size(); ++i) {
      tails_.add(chunk.tails[i], chunk.weights[i] / step.integral * step.efficiency);
    }
  }
  tails_.update();

  for (std::size_t index = 0; index < fresh.size(); ++index) {
    Chunk& chunk = fresh[index];
    for (std::size_t i = 0; i < chunk.points.size(); ++i) {
      chunk.points[i].weight = chunk.weights[i] * tails_.factor(chunk.tails[i]) / step.integral;
    }
    // Chunks beyond those asked for are sparse; joined, they give a step a fair number of points.
    if (index < chunks) {
      chunks_.push_front(std::move(chunk.points));
    } else {
      auto& joined = chunks_[index % chunks];
      joined.insert(joined.end(), chunk.points.begin(), chunk.points.end());
    }
  }
  next_chunk_ = 0;
}

Gradient TrainingPool::gradient(const Grid& grid, std::size_t chunks, int power) {
  const DensityTable table(grid);
  Gradient total{std::vector<PerComponent>(table.heights.size())};
  for_each_in_order(
      chunks, threads_,
      [&](std::size_t index) {
        const std::vector<TrainingPoint>& points = chunks_[(next_chunk_ + index) % chunks_.size()];
        Gradient part{std::vector<PerComponent>(table.heights.size()), points.size()};
        dispatch(set_,
                 [&](auto simd) { add_gradient(simd, table, points, power, part.by_knot.data()); });
        return part;
      },
      [&](std::size_t, const Gradient& part) {
        total.points += part.points;
        for (std::size_t knot = 0; knot < part.by_knot.size(); ++knot) {
          for (std::size_t k = 0; k < component_count; ++k) {
            total.by_knot[knot][k] += part.by_knot[knot][k];
          }
        }
      });
  next_chunk_ += chunks;
  return total;
}

}  // namespace bcgen

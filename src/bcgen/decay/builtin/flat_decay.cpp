#include <algorithm>
#include <array>
#include <numeric>
#include <span>

#include "bcgen/decay/builtin/many_body_models.hpp"

// The products join one by one, into clusters of rising mass M_k. Phase space is the product of
// the momenta p_k in M_k -> M_(k-1) + m_k, times dM_1 dM_2 ... (Raubold and Lynch).

namespace bcgen {
namespace {

using Clusters = std::array<double, most_products>;

/// A bound on the product of the p_k, if all steps together release this energy.
double greatest_product(std::span<const double> masses, double release) {
  // Either each step has all of the energy,
  double each_has_all = 1, cluster = masses[0];
  for (const double mass : masses.subspan(1)) {
    each_has_all *= breakup_momentum(cluster + mass + release, cluster, mass);
    cluster += mass;
  }
  // or p_k^2 < t_k (t_k + 2 m_k) for a release t_k, and a product is below the power of its mean.
  const double steps = masses.size() - 1.0;
  const double mean = std::sqrt(release * (release + 2 * (cluster - masses[0]))) / steps;
  return std::min(each_has_all, std::pow(mean, steps));
}

Clusters draw_clusters(const DecayTrial& trial, RandomStream& random) {
  const std::vector<double>& masses = trial.masses;
  const std::size_t last = masses.size() - 1;
  Clusters clusters{masses[0], trial.parent_mass};
  if (last == 1) return clusters;

  const double release = trial.parent_mass - std::accumulate(masses.begin(), masses.end(), 0.0);
  const double bound = greatest_product(masses, release);
  if (!(bound > 0)) {
    std::partial_sum(masses.begin(), masses.end(), clusters.begin());
    return clusters;
  }
  draw_until_accepted([&] {
    Clusters parts{};
    for (std::size_t k = 1; k < last; ++k) {
      std::size_t place = k;
      const double part = random.uniform();
      for (; parts[place - 1] > part; --place) parts[place] = parts[place - 1];
      parts[place] = part;
    }
    parts[last] = 1;
    double product = 1;
    for (std::size_t k = 1; k <= last; ++k) {
      clusters[k] = clusters[k - 1] + masses[k] + release * (parts[k] - parts[k - 1]);
      product *= breakup_momentum(clusters[k], clusters[k - 1], masses[k]);
    }
    return product > bound * random.uniform();
  });
  return clusters;
}

}  // namespace

void draw_flat_momenta(DecayTrial& trial, RandomStream& random) {
  const std::vector<double>& masses = trial.masses;
  trial.spin_axes = no_rotation;
  trial.momenta.assign(masses.size(), {trial.parent_mass, 0, 0, 0});
  if (masses.size() == 1) return;

  // From the top down: the cluster that is left waits in the first place.
  const Clusters clusters = draw_clusters(trial, random);
  for (std::size_t k = masses.size() - 1; k > 0; --k) {
    const Momentum direction = axes_of(random_rotation(random))[2], whole = trial.momenta[0];
    const double size = breakup_momentum(clusters[k], clusters[k - 1], masses[k]);
    trial.momenta[k] =
        boost_from_rest(moving_along(direction, size, masses[k]), whole, clusters[k]);
    trial.momenta[0] =
        boost_from_rest(moving_along(direction, -size, clusters[k - 1]), whole, clusters[k]);
  }
}

FlatDecay::FlatDecay(const ModelRequest& request) : parent_states_(spin_states_of(request.parent)) {
  request.require_arguments(0);
}

// The parent's spin goes unseen, which is to sum over its states. One at random stands for that.
void FlatDecay::draw(DecayTrial& trial, RandomStream& random) const {
  draw_flat_momenta(trial, random);
  trial.amplitudes.reset(parent_states_, {});
  trial.amplitudes.at(0, random.below(parent_states_)) = 1;
}

}  // namespace bcgen

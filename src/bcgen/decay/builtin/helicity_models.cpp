#include "bcgen/decay/builtin/helicity_models.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <numbers>

#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen {
namespace {

using HelicityPair = std::pair<double, double>;

/// Falling. A photon has no helicity 0, and a neutrino has only one.
std::vector<double> helicities_of(const ParticleData& particle) {
  if (particle.code == photon_code) return {1, -1};
  if (particle.mass == 0 && particle.twice_spin == 1) return {particle.code > 0 ? -0.5 : 0.5};
  std::vector<double> helicities;
  for (int i = 0; i <= particle.twice_spin; ++i) helicities.push_back(particle.spin() - i);
  return helicities;
}

/// Those that the parent's spin allows, in HELAMP's order.
std::vector<HelicityPair> helicity_pairs(const ModelRequest& request) {
  const std::vector<ParticleData>& products = request.products;
  if (products.size() != 2) request.refuse("is for two products. Write PHSP for any other number.");
  const std::array spins{request.parent.twice_spin, products[0].twice_spin, products[1].twice_spin};
  if (std::ranges::max(spins) >= static_cast<int>(most_spin_states)) {
    request.refuse("takes spins up to 2 in bcgen. Write PHSP for a higher one.");
  }
  if ((spins[0] + spins[1] + spins[2]) % 2 != 0) {
    request.refuse("cannot join a whole spin to a half-integer one. Correct the products.");
  }
  std::vector<HelicityPair> pairs;
  for (const double first : helicities_of(products[0])) {
    for (const double second : helicities_of(products[1])) {
      if (std::abs(first - second) <= request.parent.spin()) pairs.emplace_back(first, second);
    }
  }
  return pairs;
}

TwoBodyDecay two_body(const ModelRequest& request, const TwoBodyDecay::Helicities& amplitude) {
  std::map<HelicityPair, Complex> table;
  double largest = 0;
  for (const auto& [first, second] : helicity_pairs(request)) {
    largest = std::max(largest, std::abs(table[{first, second}] = amplitude(first, second)));
  }
  if (largest < 1e-12) request.refuse("gives this decay no amplitude. Make one of them not 0.");
  return {{request.parent.spin(), request.products[0].spin(), request.products[1].spin()},
          [&](double first, double second) {
            return table[{first, second}] / largest;
          }};
}

TwoBodyDecay without_helicity(const ModelRequest& request) {
  request.require_arguments(0);
  return two_body(request, [](double /*first*/, double /*second*/) { return 1; });
}

void require_photon_last(const ModelRequest& request) {
  if (request.products[1].code != photon_code) request.refuse("needs gamma as its second product.");
}

}  // namespace

TwoBodyDecay scalar_to_vector_scalar(const ModelRequest& request) {
  request.require_spins({0, 2, 0}, "scalar -> vector scalar");
  return without_helicity(request);
}

TwoBodyDecay vector_to_scalars(const ModelRequest& request) {
  request.require_spins({2, 0, 0}, "vector -> scalar scalar");
  return without_helicity(request);
}

TwoBodyDecay scalar_to_tensor_scalar(const ModelRequest& request) {
  request.require_spins({0, 4, 0}, "scalar -> tensor scalar");
  return without_helicity(request);
}

TwoBodyDecay tensor_to_scalars(const ModelRequest& request) {
  request.require_spins({4, 0, 0}, "tensor -> scalar scalar");
  return without_helicity(request);
}

TwoBodyDecay vector_to_leptons(const ModelRequest& request) {
  request.require_spins({2, 1, 1}, "vector -> lepton lepton");
  request.require_arguments(0);
  const double mean_mass = (request.products[0].mass + request.products[1].mass) / 2;
  const double flip = std::numbers::sqrt2 * mean_mass / request.parent.mass;
  return two_body(request, [&](double first, double second) { return first == second ? flip : 1; });
}

TwoBodyDecay vector_to_scalar_photon(const ModelRequest& request) {
  request.require_spins({2, 0, 2}, "vector -> scalar photon");
  require_photon_last(request);
  request.require_arguments(0);
  return two_body(request, [](double /*scalar*/, double photon) { return photon; });
}

TwoBodyDecay vector_to_vector_scalar(const ModelRequest& request) {
  request.require_spins({2, 2, 0}, "vector -> vector scalar");
  request.require_arguments(6);
  if (request.amplitude(1) != 0.0) {
    request.refuse("has no P-wave, as in EvtGen. Make the third number 0, or write PARTWAVE.");
  }
  return two_body(request, [&](double vector, double /*scalar*/) {
    return request.amplitude(0) + request.amplitude(2) * (vector == 0 ? -2.0 : 1.0) / 3.0;
  });
}

TwoBodyDecay scalar_to_vectors(const ModelRequest& request) {
  request.require_spins({0, 2, 2}, "scalar -> vector vector");
  return by_helicities(request);
}

TwoBodyDecay scalar_to_vector_photon(const ModelRequest& request) {
  request.require_spins({0, 2, 2}, "scalar -> vector photon");
  require_photon_last(request);
  return by_helicities(request);
}

TwoBodyDecay by_helicities(const ModelRequest& request) {
  const std::vector<HelicityPair> pairs = helicity_pairs(request);
  request.require_arguments(2 * pairs.size());
  return two_body(request, [&](double first, double second) {
    return request.amplitude(std::ranges::find(pairs, HelicityPair{first, second}) - pairs.begin());
  });
}

TwoBodyDecay by_partial_waves(const ModelRequest& request) {
  helicity_pairs(request);
  const ParticleData &one = request.products[0], &other = request.products[1];
  const int twice_total = request.parent.twice_spin, twice_sum = one.twice_spin + other.twice_spin;
  std::vector<std::pair<double, double>> waves;
  for (int twice_orbit = 0; twice_orbit <= twice_total + twice_sum; twice_orbit += 2) {
    const int least =
        std::max(std::abs(twice_orbit - twice_total), std::abs(one.twice_spin - other.twice_spin));
    for (int twice = least; twice <= std::min(twice_orbit + twice_total, twice_sum); twice += 2) {
      waves.emplace_back(twice_orbit / 2.0, twice / 2.0);
    }
  }
  request.require_arguments(2 * waves.size());
  return two_body(request, [&](double first, double second) {
    Complex sum = 0;
    for (std::size_t i = 0; i < waves.size(); ++i) {
      const auto [orbit, spin] = waves[i];
      sum += std::sqrt(2 * orbit + 1) *
             clebsch_gordan(orbit, 0, spin, first - second, request.parent.spin()) *
             clebsch_gordan(one.spin(), first, other.spin(), -second, spin) * request.amplitude(i);
    }
    return sum;
  });
}

}  // namespace bcgen

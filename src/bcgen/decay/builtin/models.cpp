#include "bcgen/decay/builtin/models.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "bcgen/decay/builtin/helicity_models.hpp"
#include "bcgen/decay/builtin/many_body_models.hpp"
#include "bcgen/error.hpp"

namespace bcgen {
namespace {

using SharedModel = std::shared_ptr<const DecayModel>;

template <class Kind>
SharedModel of_class(const ModelRequest& request) {
  return std::make_shared<Kind>(request);
}

template <TwoBodyDecay (*make)(const ModelRequest&)>
SharedModel of_helicities(const ModelRequest& request) {
  return std::make_shared<TwoBodyDecay>(make(request));
}

struct NamedModel {
  std::string_view name;
  SharedModel (*make)(const ModelRequest&);
};

constexpr auto named_models = std::to_array<NamedModel>({
    {phase_space_model, of_class<FlatDecay>},
    {"SVS", of_helicities<scalar_to_vector_scalar>},
    {"VSS", of_helicities<vector_to_scalars>},
    {"STS", of_helicities<scalar_to_tensor_scalar>},
    {"TSS", of_helicities<tensor_to_scalars>},
    {"VLL", of_helicities<vector_to_leptons>},
    {"VSP_PWAVE", of_helicities<vector_to_scalar_photon>},
    {"VVS_PWAVE", of_helicities<vector_to_vector_scalar>},
    {"SVV_HELAMP", of_helicities<scalar_to_vectors>},
    {"SVP_HELAMP", of_helicities<scalar_to_vector_photon>},
    {"HELAMP", of_helicities<by_helicities>},
    {"PARTWAVE", of_helicities<by_partial_waves>},
    {"BC_VMN", of_class<SemileptonicDecay>},
    {"TAULNUNU", of_class<LeptonicDecay>},
});

}  // namespace

void ModelRequest::refuse(std::string_view problem) const {
  throw InputError(fmt::format("{}: {} {}", channel.place, channel.model, problem));
}

void ModelRequest::require_arguments(std::size_t count) const {
  if (channel.arguments.size() == count) return;
  refuse(
      fmt::format("takes {} numbers here, and the line has {}. Check the line and its semicolon.",
                  count, channel.arguments.size()));
}

void ModelRequest::require_spins(std::initializer_list<int> twice_spins,
                                 std::string_view words) const {
  std::vector<int> found{parent.twice_spin};
  std::string decay = fmt::format("{} ->", parent.name);
  for (const ParticleData& product : products) {
    found.push_back(product.twice_spin);
    decay += fmt::format(" {}", product.name);
  }
  if (std::ranges::equal(found, twice_spins)) return;
  refuse(
      fmt::format("is for {}, in this order, and so not for {}. Change the order of the "
                  "products, or the model.",
                  words, decay));
}

Complex ModelRequest::amplitude(std::size_t pair) const {
  return channel.arguments[2 * pair] * std::polar(1.0, channel.arguments[2 * pair + 1]);
}

std::vector<std::string> model_names() {
  std::vector<std::string> names(named_models.size());
  std::ranges::transform(named_models, names.begin(), &NamedModel::name);
  return names;
}

std::shared_ptr<const DecayModel> model_for(const ModelRequest& request) {
  return std::ranges::find(named_models, request.channel.model, &NamedModel::name)->make(request);
}

std::size_t spin_states_of(const ParticleData& particle) {
  const std::size_t states = particle.twice_spin + 1;
  return states <= most_spin_states ? states : 1;
}

}  // namespace bcgen

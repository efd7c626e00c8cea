#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/decay/decay_model.hpp"
#include "bcgen/decay_file/decay_file.hpp"

namespace bcgen {

/// A line of a decay file, for which a model is to be made. The checks throw InputError.
struct ModelRequest {
  const FileChannel& channel;
  const ParticleData& parent;
  std::vector<ParticleData> products;

  /// "my.dec:12: SVS " and the problem.
  [[noreturn]] void refuse(std::string_view problem) const;
  void require_arguments(std::size_t count) const;
  /// `twice_spins` are those of the parent and the products; `words` say the same.
  void require_spins(std::initializer_list<int> twice_spins, std::string_view words) const;

  /// The argument pair at this place, read as a size and a phase.
  Complex amplitude(std::size_t pair) const;
};

/// EvtGen's names of the models that bcgen has.
std::vector<std::string> model_names();

/// The channel's model must be one of these.
std::shared_ptr<const DecayModel> model_for(const ModelRequest& request);

/// 2J + 1; or 1 for a spin above 2, which only phase space takes, and which is never polarised.
std::size_t spin_states_of(const ParticleData& particle);

}  // namespace bcgen

#include "bcgen/decay/forced_decay.hpp"

#include "bcgen/decay/models/models.hpp"

namespace bcgen {

ForcedDecay::ForcedDecay(const DecayFile& file) : starts_(file.starts) {
  for (const FileParticle& particle : file.particles) {
    const ParticleData& data = particle.data;
    Species species{data.code, conjugate_code(data.code), spin_states_of(data), data.mass,
                    data.lifetime};
    if (particle.has_line_shape()) {
      species.line = {data.mass, data.width, particle.masses, particle.shape};
    }
    for (const FileChannel& channel : particle.channels) {
      ModelRequest request{channel, data};
      for (const std::size_t product : channel.products) {
        request.products.push_back(file.particles[product].data);
      }
      species.channels.push_back(
          {channel.share, channel.products, model_for(request), channel.orbit, channel.place});
    }
    species_.push_back(std::move(species));
  }
}

void ForcedDecay::decay(DecayTree& tree, DecayChain& chain) const {
  for (std::size_t place = DecayTree::root; place < tree.size(); ++place) {
    for (const std::size_t start : starts_) {
      const Species& ground = species_[start];
      if (tree[place].code != ground.code) continue;
      // The file may have changed it.
      tree[place].lifetime = chain.draw_lifetime(ground);
      return chain.decay(tree, place, ground, SpinMatrix::unpolarised(ground.spin_states));
    }
  }
}

}  // namespace bcgen

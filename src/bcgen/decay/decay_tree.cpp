#include "bcgen/decay/decay_tree.hpp"

namespace bcgen {

void DecayTree::attach_to(Event& event) const {
  Particle& hadron = event[Event::bound_state];
  hadron.lifetime = nodes_[root].lifetime;
  const Frame frame = rest_frame_of(hadron);
  const std::size_t offset = event.size() - 1;
  event.products.reserve(event.products.size() + size() - 1);
  for (std::size_t place = 1; place < size(); ++place) {
    const Node& node = nodes_[place];
    const Momentum p = frame.carry(node.momentum);
    event.products.push_back({{node.code, 0, 0, p.x, p.y, p.z, p.t, node.mass, node.lifetime},
                              node.mother == root ? Event::bound_state : offset + node.mother});
  }
}

void move_hadron(Event& event, const Particle& showered) {
  Particle& hadron = event[Event::bound_state];
  hadron.px = showered.px;
  hadron.py = showered.py;
  hadron.pz = showered.pz;
  hadron.energy = showered.energy;
}

}  // namespace bcgen

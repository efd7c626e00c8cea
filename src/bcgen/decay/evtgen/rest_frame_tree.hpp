#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/decay/decay_tree.hpp"
#include "evtgen_helper/protocol.hpp"

namespace bcgen {

/// A particle or an alias, as EvtGen has it once it has read everything.
struct EvtGenEntry {
  std::string name;
  int code;
  int thrice_charge;
  double mass;
  double width;
  bool has_channels;
  bool has_users_block = false;
  bool is_long_lived = false;
};

/// One decay as EvtGen drew it. It is trusted only after `settle`.
class RestFrameTree {
 public:
  struct Fault {
    std::size_t entry;  ///< of the particle whose decay it lies in
    int channel;        ///< negative if it is not known
    std::string problem;
  };

  explicit RestFrameTree(std::span<const EvtGenEntry> entries) : entries_(entries) {}

  /// Takes the next tree off the front of the helper's answer.
  void take_from(std::string_view& bytes);

  /// Checks every decay, and takes out the small imbalances that TAUOLA and PHOTOS leave.
  std::optional<Fault> settle();

  /// Makes it the decay of the particle at this place of the `tree`, turned by `rotation`.
  void graft(DecayTree& tree, std::size_t place, const Rotation& rotation = no_rotation);

  std::span<const evtgen_protocol::Node> nodes() const { return nodes_; }
  /// What EvtGen printed while it drew this tree.
  const std::string& printed() const { return printed_; }

 private:
  const EvtGenEntry& entry_at(std::size_t place) const { return entries_[nodes_[place].entry]; }
  /// The problem with the decay to the nodes from `first` to before `end`; empty if there is none.
  std::string settle_decay(std::size_t mother, std::size_t first, std::size_t end);
  /// Whether a model has put antiparticles in the place of products that its channel lists.
  bool changes_flavour(std::size_t mother, std::size_t first, std::size_t end) const;
  std::optional<Fault> complaint() const;
  Fault fault_at(std::size_t place, std::string problem) const;

  std::span<const EvtGenEntry> entries_;
  std::vector<evtgen_protocol::Node> nodes_;
  std::string printed_;
  std::vector<Momentum> momenta_;  ///< each in its mother's rest frame
  std::vector<double> masses_;
  std::vector<Frame> frames_;  ///< working space
};

}  // namespace bcgen

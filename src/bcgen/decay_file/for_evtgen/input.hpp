#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/decay_file/decay_file.hpp"
#include "bcgen/decay_file/for_evtgen/installation.hpp"

namespace bcgen {

/// What EvtGen is given for a run.
///
/// It does not read the user's file itself. bcgen has read that, has refused what EvtGen would
/// crash on or misread, and writes the chain out again in the strict form that EvtGen needs.
struct EvtGenInput {
  struct Block {
    std::string name;
    struct Channel {
      std::string place;  ///< in the user's file
      std::string line;
    };
    std::vector<Channel> channels;

    /// The block with other fractions. Channels with a fraction of 0 are left out.
    std::string text_with(std::span<const double> fractions) const;
  };

  EvtGenTables tables;
  Pdl particles;                            ///< with the card's hadrons, and what the file adds
  std::vector<ParticleData> particle_data;  ///< the same; the chain's names refer to `particles`
  std::string file_name;
  std::string main_table;    ///< line for line as it was read, but without comments
  std::string declarations;  ///< aliases, definitions and changes to particles
  std::vector<Block> blocks;

  /// For the main table's blocks that the chain can reach: name -> "DECAY.DEC:12".
  std::map<std::string, std::string> main_blocks;
  bool needs_externals = false;  ///< Pythia or TAUOLA

  /// The declarations and the blocks, as one file.
  std::string decay_text() const;
};

/// As `parse_decay_file`, for a file that EvtGen is to run after these tables. The result has its
/// `evtgen`.
DecayFile parse_for_evtgen(std::string_view text, const std::string& name, DecayFileUse use,
                           EvtGenTables tables);

}  // namespace bcgen

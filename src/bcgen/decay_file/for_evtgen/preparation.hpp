#pragma once

#include <span>
#include <vector>

#include "bcgen/decay_file/chain_builder.hpp"
#include "bcgen/decay_file/for_evtgen/input.hpp"

/// What a decay file needs before EvtGen can run it, beyond the steps of every engine.
namespace bcgen::decay_file {

/// The particles of a run with EvtGen. To the `table` come those that Gauss's comments change or
/// make, and those of bcgen's own table that the `statements` name and EvtGen lacks. The hadrons
/// that bcgen makes get the card's masses and lifetimes.
Pdl particles_for_evtgen(Pdl table, std::span<const ParticleChange::Comment> comments,
                         std::span<const std::span<const Statement>> statements,
                         const DecayFileUse& use);

/// The number after PYTHIA chooses a matrix element, and Pythia 6 and 8 number these differently.
/// Gives a file's channels Pythia 8's numbers if it `may_convert`, and else refuses a channel whose
/// number makes sense only in Pythia 6. One that fits both follows the greater part of its file.
void settle_pythia_codes(std::vector<Statement>& statements, const Names& names, bool may_convert);

/// Follows the chain on through the main table, which may lead back to the user's blocks. It adds
/// those to the `chains`, and notes in the `input` what a tree can hold.
void follow_main_table(const Names& names, const Blocks& blocks, const Blocks& main_blocks,
                       ChainBuilder& builder, DecayFile& chains, EvtGenInput& input);

/// Some of EvtGen's CP models choose their parent's flavour, which here its mother has fixed. The
/// helper mends most of them. This rewrites the channels of SSD_DirectCP, and refuses the others.
void fix_flavours_of_cp_models(DecayFile& chains);

}  // namespace bcgen::decay_file

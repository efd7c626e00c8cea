#pragma once

#include <string>
#include <string_view>

#include "bcgen/decay/evtgen/helper_process.hpp"
#include "bcgen/decay_file/for_evtgen/input.hpp"

/// Turns the end of EvtGen into a message with the user's file and line. Each `refuse` throws
/// InputError, or std::runtime_error if something else killed the helper.
namespace bcgen {

inline constexpr std::string_view remedy_for_unsound_decays =
    "Correct the model, its arguments or the masses, or take the channel out.";

/// Has a new helper read the particles and the main table. Throws HelperFailure.
void read_tables(const HelperLine& helper, const EvtGenInput& input);

[[noreturn]] void refuse_main_table(const EvtGenInput& input, const HelperFailure& failure);
/// Finds the line with another helper, which reads one channel at a time.
[[noreturn]] void refuse_decay_file(const EvtGenInput& input, const HelperFailure& failure);
/// For a failure while it decayed the particle of this name.
[[noreturn]] void refuse_decay(const EvtGenInput& input, const std::string& name,
                               const HelperFailure& failure);

/// "my.dec:12". The `channel` is negative if it is not known.
std::string place_of_decay(const EvtGenInput& input, const std::string& name, int channel);

/// The last lines of what EvtGen printed, to end a message with; empty if there are none.
std::string quoted_words(std::string_view printed);

}  // namespace bcgen

#pragma once

namespace bcgen::cli {

/// Throws InputError if the environment shows that a batch system starts this command many times.
/// For a command line without a seed, with which all those jobs would make the same events.
void refuse_array_job();

}  // namespace bcgen::cli

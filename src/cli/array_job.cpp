#include "cli/array_job.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <string_view>

#include "bcgen/error.hpp"

namespace bcgen::cli {
namespace {

struct ArrayMark {
  const char* variable;
  std::string_view alone;  ///< its value in a job that is not one of many
  std::string_view job;
  std::string_view seed;
};

// HTCondor does not say in the environment whether a job has siblings, and in a DAG none can know.
constexpr auto array_marks = std::to_array<ArrayMark>({
    {"SLURM_ARRAY_TASK_ID", "", "a task of a Slurm array", "$SLURM_ARRAY_TASK_ID"},
    {"SLURM_STEP_NUM_TASKS", "1", "one of several tasks of srun", "$SLURM_PROCID"},
    {"_CONDOR_JOB_AD", "", "an HTCondor job", "$(ProcId)"},
    {"_CONDOR_SCRATCH_DIR", "", "an HTCondor job", "$(ProcId)"},
    {"PBS_ARRAY_INDEX", "", "a job of a PBS array", "$PBS_ARRAY_INDEX"},
    {"PBS_ARRAYID", "", "a job of a Torque array", "$PBS_ARRAYID"},
    {"SGE_TASK_ID", "undefined", "a task of a Grid Engine array", "$SGE_TASK_ID"},
    {"LSB_JOBINDEX", "0", "a job of an LSF array", "$LSB_JOBINDEX"},
});

}  // namespace

void refuse_array_job() {
  for (const ArrayMark& mark : array_marks) {
    const char* value = std::getenv(mark.variable);
    if (value == nullptr || *value == '\0' || value == mark.alone) continue;
    throw InputError(fmt::format(
        "--seed: is not given, and this is {}, so all the jobs would make the same events. Give "
        "each a seed of its own, as in --seed {}, or let `bcgen submit` start them.",
        mark.job, mark.seed));
  }
}

}  // namespace bcgen::cli

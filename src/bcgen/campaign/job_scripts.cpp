#include "bcgen/campaign/job_scripts.hpp"

#include <fmt/core.h>

#include "bcgen/campaign/bundle.hpp"

namespace bcgen {

void write_job_scripts(const CampaignOptions& options, const JobResults& results,
                       bool has_overwrite) {
  const char* overwrite = has_overwrite ? " --overwrite" : "";
  write_script(
      options.folder / "job.sh",
      fmt::format(R"(# sh job.sh N, from this folder: makes the events of job N.
job=$1
run() {{
  ./bcgen run card.toml --grid trained.grid --seed $(({} + job - 1)) --threads {} \
    --output "jobs/$job" "$@"
}}
# A retry goes on where it stopped, unless it cannot: on another kind of processor, say.
{}
)",
                  results.first_seed, options.job_threads,
                  has_overwrite ? "run --overwrite" : "run --resume || { [ $? = 2 ] && run; }"));
  std::string merging = "# sh merge.sh, from this folder: joins the jobs, if all are whole.\n";
  for (const std::string& name : results.joined_files()) {
    merging +=
        fmt::format("./bcgen merge $(seq -f 'jobs/%.0f/{0}' {1}) --threads {2} --output {0}{3}\n",
                    name, options.jobs, options.job_threads, overwrite);
  }
  write_script(options.folder / "merge.sh", merging);
}

}  // namespace bcgen

# This has not been run on GitHub. All that CI does is in .ci/run, which any Debian 12 can run.
name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    container:
      # Debian 12 with git. The tests of Slurm, HTCondor and a full disk need mounts and namespaces.
      image: buildpack-deps:bookworm-scm
      options: --privileged --init
      volumes:
        - /usr/share/miniconda:/usr/share/miniconda
    env:
      # The runner's own conda.
      BCGEN_CONDA: /usr/share/miniconda/bin/conda
      # The checkout belongs to another user than the container's.
      GIT_CONFIG_COUNT: 1
      GIT_CONFIG_KEY_0: safe.directory
      GIT_CONFIG_VALUE_0: "*"
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

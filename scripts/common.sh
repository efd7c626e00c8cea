# What the scripts share. They source it.
# shellcheck shell=bash disable=SC2034

root=$(dirname "$(dirname "$(realpath "${BASH_SOURCE[0]}")")")
cache=$(realpath -m "${BCGEN_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/bcgen}")

how_to_get_conda="Put micromamba, mamba or conda on your PATH. micromamba is one file and needs no \
root; see https://mamba.readthedocs.io for how to install it."

# fail MESSAGE [STATUS]
fail() {
  echo "${0##*/}: $1" >&2
  exit "${2:-1}"
}

# Prints the comment at the head of the script.
print_help() { sed -n '2,/^set /s/^# \?//p' "$0"; }

# Prints the packages of a list in scripts/dependencies.
first_words() { grep -ho '^[^# ]\+' "$@"; }

# Waits until nobody else is making this path in the cache. The lock lasts as long as the shell.
lock_in_cache() {
  { mkdir -p "${1%/*}" && [[ -w ${1%/*} ]]; } || fail "$cache cannot be written. Set BCGEN_CACHE." 2
  exec 9>"$1.lock"
  flock 9
}

# Prints the path of a conda program, or fails. Where one is only a function of the user's shell,
# MAMBA_EXE or CONDA_EXE names it.
conda_program() {
  local name names=(micromamba mamba "${MAMBA_EXE:-}" conda "${CONDA_EXE:-}")
  [[ -z ${BCGEN_CONDA:-} ]] || names=("$BCGEN_CONDA")
  for name in "${names[@]}"; do
    type -P "$name" && return
  done
}

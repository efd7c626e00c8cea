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

# scripts/install-dependencies notes where the tools came from.
built_in_conda() { [[ $(cat "$root/build/tools" 2>/dev/null) == conda ]]; }

# Runs a command with those tools.
with_tools() {
  if built_in_conda; then "$root/scripts/conda-environment" build "$@"; else "$@"; fi
}

# cmake_generator with_tools|env
cmake_generator() {
  if "$1" bash -c 'type -P ninja' >/dev/null; then echo Ninja; else echo Unix Makefiles; fi
}

# What build/release depends on that CMake cannot change in a folder that it has configured.
release_origin() {
  echo "$root"
  cmake_generator with_tools
  # shellcheck disable=SC2016
  with_tools bash -c 'type -P "${CXX:-c++}" || echo "${CXX:-}"'
}

release_is_configured() { [[ $(cat build/release/origin 2>/dev/null) == "$(release_origin)" ]]; }

# Configures build/release, and does so from nothing if it was moved or had another compiler.
configure_release() {
  local fresh=()
  if [[ -f build/release/origin ]]; then
    release_is_configured || fresh=(--fresh)
  elif ! grep -qsxF "bcgen_SOURCE_DIR:STATIC=$root" build/release/CMakeCache.txt || built_in_conda; then
    fresh=(--fresh)
  fi
  rm -f build/release/origin
  with_tools cmake --preset release -G "$(cmake_generator with_tools)" "${fresh[@]}" "$@"
  release_origin >build/release/origin
}

# With relative paths in ccache, the wheel and other checkouts can take objects from this build.
build_release() {
  CCACHE_BASEDIR=$root with_tools cmake --build --preset release --parallel "${JOBS:-$(nproc)}" "$@"
}

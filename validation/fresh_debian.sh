#!/bin/bash
# Tries the README's two commands in a bare Debian 12, on the last commit, and times them.
#
#   validation/fresh_debian.sh FOLDER [COMMAND]...
#
# Needs root and debootstrap. FOLDER gets the new system; one that is there already is used again,
# with what was installed in it. The commands (by default scripts/run, then scripts/test) run one
# after another in a new copy of the project.
set -euo pipefail
project=$(dirname "$(dirname "$(realpath "$0")")")
system=$(realpath -m "${1:?usage: validation/fresh_debian.sh FOLDER [COMMAND]...}")
shift
(($# > 0)) || set -- scripts/run scripts/test

if [[ ! -f $system/.bootstrapped ]]; then
  if [[ -n $(ls -A "$system" 2>/dev/null) ]]; then
    echo "$system is not empty. Name a new folder." >&2
    exit 2
  fi
  debootstrap --variant=minbase bookworm "$system"
  touch "$system/.bootstrapped"
fi

# The new system reaches the package registries as this one does.
cp --dereference /etc/resolv.conf /etc/hosts "$system/etc"
mkdir -p "$system/usr/local/share"
cp -r /usr/local/share/ca-certificates "$system/usr/local/share"
mapfile -t settings < <(env | grep -iE '^(https?_proxy|no_proxy|pip_(index_url|cert))=')

rm -rf "$system/root/bcgen"
git -C "$project" archive --prefix=root/bcgen/ HEAD | tar -x -C "$system"

# Mounts and processes live in namespaces of their own, and so end with the command. The tests need
# terminals, and Slurm reads /sys.
enter='
  mount --bind "$0" "$0"
  mount -t proc proc "$0/proc"
  mount --rbind /dev "$0/dev"
  mount --rbind /sys "$0/sys"
  exec chroot "$0" env -i --chdir=/root/bcgen "$@"'
for command in "$@"; do
  start=$SECONDS
  unshare --mount --pid --fork bash -ec "$enter" "$system" \
    HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 "${settings[@]}" bash -c "$command" </dev/null
  echo "$command: $((SECONDS - start)) s"
done

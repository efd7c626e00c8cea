#!/bin/bash
# Follows the README and the tutorial to the letter, in this checkout, but for scripts/test. It leaves
# what they make, ~/bcgen-env included, so it is meant for a new system:
#
#   validation/fresh_debian.sh [--without-root] FOLDER validation/follow_manual.sh scripts/test
set -euo pipefail
cd "$(dirname "$(realpath "$0")")/.."

# blocks PAGE LANGUAGE
blocks() { sed -n "/^\`\`\`$2\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$1"; }

bash -euc "$(blocks README.md sh | grep -v '^scripts/test')"
scripts/python-environment ~/bcgen-env
blocks README.md python | ~/bcgen-env/bin/python - | grep .
test -s central/signal.csv

bash -euc "$(blocks docs/tutorial.md sh)"$'\n''python -c "$0"' "$(blocks docs/tutorial.md python)"
test -s tutorial/mass.png -a -s tutorial/three_muons.root
echo "The README and the tutorial have run to their ends."

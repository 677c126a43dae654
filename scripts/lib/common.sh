# shellcheck shell=bash
# What every script shares. Source this file; it brings in the rest of the folder.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
SCRIPT=$(cd "$(dirname "$0")" && pwd -P)/${0##*/}
readonly ROOT SCRIPT

note() { echo "${0##*/}: $*" >&2; }

fail() {
    note "$@"
    exit 1
}

have() { command -v "$1" >/dev/null; }

cores() { getconf _NPROCESSORS_ONLN; }

# The comment under a script's first line is its help.
print_help() { sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$SCRIPT"; }

help_if_asked() {
    case ${1:-} in
    -h | --help)
        print_help
        exit 0
        ;;
    esac
}

bad_usage() {
    note "$*; see ${SCRIPT#"$ROOT"/} --help"
    exit 2
}

# absolute PATH: the same place, still valid after a cd.
absolute() {
    case $1 in
    /*) echo "$1" ;;
    *) echo "$PWD/$1" ;;
    esac
}

# shellcheck source=scripts/lib/packages.sh
source "$ROOT/scripts/lib/packages.sh"
# shellcheck source=scripts/lib/build.sh
source "$ROOT/scripts/lib/build.sh"
# shellcheck source=scripts/lib/tally.sh
source "$ROOT/scripts/lib/tally.sh"

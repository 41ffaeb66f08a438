# Sourced by each check: strict mode, the root as working folder, and a scratch folder that goes at the end.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

root=$PWD
cslid=$root/out/cslid
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# No build server outlives its check.
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false

# The analyzers take most of a build's time, so each piece of code meets them once: in the check that unsets this.
export RunAnalyzers=false

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# exits STATUSES COMMAND...: the command must end with one of the statuses, such as "0 3".
exits() {
    local wanted=$1 status=0
    shift
    "$@" || status=$?
    [[ " $wanted " == *" $status "* ]] || fail "status $status, not $wanted, from: $*"
}

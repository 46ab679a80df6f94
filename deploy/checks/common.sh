# shellcheck shell=sh
# What the checks share: the repository's root, a scratch folder, and the packaged distribution.
set -eu
root=$(CDPATH='' cd -- "$(dirname -- "$0")/../.." && pwd)
scratch=$(mktemp -d)
started=''
# shellcheck disable=SC2086 # One id per word.
trap 'kill $started 2>/dev/null && wait; rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM

fail() {
  echo "${0##*/}: $1" >&2
  exit 1
}

# Sets $dist to a fresh copy of the distribution.
unpack_distribution() {
  set -- "$root"/deploy/target/nao-nav-*.tar.gz
  [ -f "$1" ] || fail "there is no distribution yet: run mvn package"
  dist=$scratch/dist
  mkdir "$dist" && tar -xzf "$1" -C "$dist" --strip-components=1
}

await() {
  tries=0
  until "$@" 2>/dev/null; do
    [ $((tries += 1)) -lt 6000 ] || fail "gave up waiting for: $*"
    sleep 0.05
  done
}
millis() { echo $(($(date +%s%N) / 1000000)); }
status_has() { curl -s --noproxy '*' "${url}api/status" | grep -q "$1"; }
megabytes() { awk -v key="$2:" '$1 == key { printf "%.0f", $2 / 1024 }' "/proc/$1/status"; }

# Starts the mock with these arguments, and the service as a robot would, with any settings in
# $scratch/nao-nav.properties. Sets $url, the ids $service and $watch, and when each was launched.
# shellcheck disable=SC2034 # For the caller.
start_service() {
  "$dist/bin/nao-nav" mock "$@" --port 0 --json >"$scratch/mock" 2>/dev/null &
  started=$!
  await grep -q port "$scratch/mock"
  port=$(sed -n 's/.*"port": *\([0-9]*\).*/\1/p' "$scratch/mock")

  echo "http.port = 0" >>"$scratch/nao-nav.properties"
  launched=$(millis)
  NAO_NAV_FOLDER=$scratch NAO_NAV_ROBOT=127.0.0.1:$port "$dist/bin/nao-nav-service" run >"$scratch/log" 2>&1 &
  started="$! $started"
  await test -f "$scratch/run/service.pid"
  spawned=$(millis)
  await grep -q 'Live view at' "$scratch/log"
  url=$(sed -n 's/.*Live view at \(http:[^ ]*\).*/\1/p' "$scratch/log")
  url=${url%/}/
  await status_has '"ticks"'
  read -r service <"$scratch/run/service.pid"
  read -r watch _ <"$scratch/run/supervisor.pid"
}

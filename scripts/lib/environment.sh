# shellcheck shell=bash
# Sourced by every script: finds or installs GIMP 3 and the tools, and builds the checkout.

set -euo pipefail

checkout=$(cd -P "$(dirname "${BASH_SOURCE[0]}")" && cd -P ../.. && pwd)
cache=${SELFSAME_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/selfsame}
build=$checkout/_build${SELFSAME_GIMP:+/$SELFSAME_GIMP}
export SELFSAME_CACHE=$cache

# shellcheck source=scripts/lib/packages.sh
. "$checkout/scripts/lib/packages.sh"
# shellcheck source=scripts/lib/debian-root.sh
. "$checkout/scripts/lib/debian-root.sh"

say() { printf '%s\n' "$*" >&2; }

die() {
  say "${0##*/}: $*"
  exit 1
}

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    die "installing needs root's rights, and sudo is not here"
  fi
}

# gimp_program gimp|gimp-console: prints its name in the newest GIMP 3 here. The plain name may be GIMP 2's.
gimp_program() {
  local name
  for name in "$1"-3.{8,6,4,2,0} "$1-3"; do
    command -v "$name" && return
  done
  "$1" --version 2>/dev/null | grep -q ' 3\.' && echo "$1"
}

system_offers_gimp3() {
  gimp_program gimp-console >/dev/null || [ -n "$(apt-cache madison libgimp-3.0-dev)" ] ||
    grep -qs '^1[3-9]\|^trixie\|^forky' /etc/debian_version
}

prepare_system() {
  local missing
  mapfile -t missing < <(missing_packages "" "$1")
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing on this system: ${missing[*]}"
  install_packages as_root "${missing[@]}"
}

# enter_environment PURPOSE "$@": returns once the calling script runs where the tools for
# PURPOSE are. That may mean starting the script again inside the Debian root.
enter_environment() {
  local purpose=$1
  shift
  [ -z "${SELFSAME_IN_ROOT:-}" ] || return 0
  if ! command -v apt-get >/dev/null; then
    pkg-config --exists gimpui-3.0 && command -v meson >/dev/null && return 0
    die "install GIMP 3 with its development files, Meson, a C compiler and gettext first"
  fi
  mkdir -p "$cache"
  exec 9>"$cache/lock"
  flock 9
  if [ -z "${SELFSAME_GIMP:-}" ] &&
    { [ ! -d "$debian_root" ] && system_offers_gimp3 || gimp_program gimp-console >/dev/null; }; then
    prepare_system "$purpose"
    exec 9>&-
  else
    prepare_debian_root "$purpose"
    exec 9>&-
    exec_in_debian_root bash "$0" "$@"
  fi
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || die "$output"
}

# build_in NAME OPTION...: configures _build/NAME if need be, and compiles $targets, or all.
build_in() {
  local folder=$build/$1
  shift
  if [ ! -f "$folder/build.ninja" ]; then
    rm -rf "$folder"
    quietly meson setup "$folder" "$checkout" "$@"
  fi
  # shellcheck disable=SC2086 # a list of words
  quietly ninja -C "$folder" ${targets:-}
}

# Builds the optimised plug-in and stages it, with its GEGL op, in _build/stage.
build_release() {
  mkdir -p "$build"
  (
    flock 8
    build_in release -Dgimp=enabled -Dgimp_dir="$build/stage/gimp" -Dgegl_dir="$build/stage/data/gegl-0.4"
    quietly meson install -C "$build/release" --no-rebuild --only-changed
  ) 8>"$build/lock"
}

# Points GIMP and GEGL at the staged build, and away from the user's settings.
use_private_profile() {
  export GIMP3_DIRECTORY=$build/stage/gimp XDG_DATA_HOME=$build/stage/data \
    XDG_CACHE_HOME=$build/stage/cache XDG_CONFIG_HOME=$build/stage/config
}

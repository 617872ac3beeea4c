#!/bin/sh
# Installs the Selfsame that lies beside this script for the current user, or with --uninstall removes it.
set -eu

here=${SELFSAME_FILES:-$(dirname "$0")}
ops=${XDG_DATA_HOME:-$HOME/.local/share}/gegl-0.4/plug-ins

fail() {
  echo "install.sh: $*" >&2
  exit 1
}

newest_profile() {
  for folder in "${XDG_CONFIG_HOME:-$HOME/.config}"/GIMP/3.*; do
    [ ! -d "$folder" ] || echo "$folder"
  done | sort -V | tail -n 1
}

remove_files() { rm -rf "$profile/plug-ins/selfsame" "$ops/selfsame-denoise.so"; }

profile=${GIMP3_DIRECTORY:-$(newest_profile)}
case ${1:-} in
  "")
    # GIMP brings over an older version's settings only if it makes the profile itself.
    [ -d "$profile" ] || gimp-console -i --quit >/dev/null 2>&1 || true
    profile=${GIMP3_DIRECTORY:-$(newest_profile)}
    [ -d "$profile" ] || fail "found no profile of GIMP 3. Start GIMP once, or set GIMP3_DIRECTORY"
    [ -f "$here/gimp/plug-ins/selfsame/selfsame" ] || fail "the plug-in is not in $here"
    [ "$(realpath "$here/gimp")" != "$(realpath "$profile")" ] || fail "$profile is where it would copy from"
    remove_files
    mkdir -p "$profile/plug-ins" "$ops"
    cp -R "$here/gimp/plug-ins/selfsame" "$profile/plug-ins/"
    cp "$here/data/gegl-0.4/plug-ins/selfsame-denoise.so" "$ops/"
    echo "Installed in $profile/plug-ins/selfsame and $ops"
    ;;
  --uninstall)
    [ -d "$profile" ] || fail "found no profile of GIMP 3"
    remove_files
    rm -f "$profile"/plug-in-settings/*-selfsame-*
    echo "Removed from $profile and $ops"
    ;;
  *) fail "usage: install.sh [--uninstall]" ;;
esac

#!/bin/sh
# Installs the Selfsame that lies beside this script for the current user, or with --uninstall removes it.
set -eu

here=${SELFSAME_FILES:-$(dirname "$0")}
flatpak=$HOME/.var/app/org.gimp.GIMP

fail() {
  echo "install.sh: $*" >&2
  exit 1
}

# A Flatpak's GIMP mostly shares the system's profiles.
all_profiles() {
  for folder in "$flatpak"/config/GIMP/3.* "${XDG_CONFIG_HOME:-$HOME/.config}"/GIMP/3.* \
    "$HOME/Library/Application Support"/GIMP/3.*; do
    [ ! -d "$folder" ] || printf '%s %s\n' "${folder##*/3.}" "$folder"
  done | sort -s -n -k 1,1 | cut -d ' ' -f 2-
  [ -z "${GIMP3_DIRECTORY:-}" ] || echo "$GIMP3_DIRECTORY"
}

# Its GEGL looks in a data folder of its own.
operation_folders() {
  echo "${XDG_DATA_HOME:-$HOME/.local/share}/gegl-0.4/plug-ins"
  [ ! -d "$flatpak" ] || echo "$flatpak/data/gegl-0.4/plug-ins"
}

install_files() {
  # GIMP brings over an older version's settings only if it makes the profile itself.
  [ -d "$(all_profiles | tail -n 1)" ] || gimp-console -i --quit >/dev/null 2>&1 || true
  profile=$(all_profiles | tail -n 1)
  [ -d "$profile" ] || fail "found no profile of GIMP 3. Start GIMP once, or set GIMP3_DIRECTORY"
  [ -f "$here/gimp/plug-ins/selfsame/selfsame" ] || fail "the plug-in is not in $here"
  [ "$(cd -P "$here/gimp" && pwd)" != "$(cd -P "$profile" && pwd)" ] || fail "$profile is where it would copy from"
  rm -rf "$profile/plug-ins/selfsame"
  mkdir -p "$profile/plug-ins"
  cp -R "$here/gimp/plug-ins/selfsame" "$profile/plug-ins/"
  echo "Installed in $profile/plug-ins/selfsame"
  operation_folders | while read -r folder; do
    mkdir -p "$folder"
    rm -f "$folder"/selfsame-denoise.*
    cp "$here"/data/gegl-0.4/plug-ins/selfsame-denoise.* "$folder/"
    echo "and $folder"
  done
}

# A newer GIMP copies the plug-in into its own profile, so it may be in several.
remove_files() {
  [ -n "$(all_profiles)" ] || fail "found no profile of GIMP 3"
  all_profiles | while read -r profile; do
    [ -z "${GIMP3_DIRECTORY:-}" ] || [ "$profile" = "$GIMP3_DIRECTORY" ] || continue
    rm -rf "$profile/plug-ins/selfsame" "$profile"/plug-in-settings/*-selfsame-*
    echo "Removed from $profile"
  done
  operation_folders | while read -r folder; do rm -f "$folder"/selfsame-denoise.*; done
}

case ${1:-} in
  "") install_files ;;
  --uninstall) remove_files ;;
  *) fail "usage: install.sh [--uninstall]" ;;
esac

# shellcheck shell=bash
# shellcheck disable=SC2154 # environment.sh sets cache and checkout
# A cached Debian root that supplies GIMP 3 to systems that have none. SELFSAME_GIMP=3.2 asks for one of
# Debian's next release, which has that version.

if [ "${SELFSAME_GIMP:-}" = 3.2 ]; then
  debian_suite=forky debian_root=$cache/forky
else
  debian_suite=trixie debian_root=$cache/debian13
fi

host_mirror() {
  # shellcheck disable=SC2016 # apt expands this field
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# The root gets its final name only when whole, so an interrupted run starts afresh.
make_debian_root() {
  local partial=$debian_root.partial mirror
  say "Making a root of Debian $debian_suite for GIMP in $debian_root (1 to 3 GB)."
  if ! command -v debootstrap >/dev/null || ! command -v bwrap >/dev/null; then
    say "Installing on this system: debootstrap bubblewrap"
    install_packages as_root debootstrap bubblewrap
  fi
  [ -n "$(host_mirror)" ] || as_root apt-get -q update
  mirror=$(host_mirror)
  as_root rm -rf --one-file-system "$partial"
  # An older debootstrap does not know the newer names, but sid's script serves them all.
  # Its own mount namespace leaves nothing mounted, however debootstrap ends.
  as_root unshare --mount --propagation private \
    debootstrap --variant=minbase "$debian_suite" "$partial" "$mirror" sid
  printf '#!/bin/sh\nexit 101\n' | as_root install -m 755 /dev/stdin "$partial/usr/sbin/policy-rc.d"
  echo force-unsafe-io | as_root install -m 644 /dev/stdin "$partial/etc/dpkg/dpkg.cfg.d/cache"
  as_root mv "$partial" "$debian_root"
} >&2 </dev/null

administer_debian_root() {
  as_root bwrap --die-with-parent --cap-add ALL --bind "$debian_root" / --dev /dev --proc /proc \
    --ro-bind-try /etc/resolv.conf /etc/resolv.conf --ro-bind-try /etc/hosts /etc/hosts \
    --unsetenv TMPDIR --setenv LC_ALL C.UTF-8 --setenv PATH /usr/sbin:/usr/bin --chdir / "$@"
}

prepare_debian_root() {
  local missing
  [ -d "$debian_root" ] || make_debian_root
  mapfile -t missing < <(missing_packages "$debian_root" "$1")
  [ ${#missing[@]} -gt 0 ] || return 0
  if ! command -v bwrap >/dev/null; then
    say "Installing on this system: bubblewrap"
    install_packages as_root bubblewrap
  fi
  say "Installing in $debian_root: ${missing[*]}"
  install_packages administer_debian_root "${missing[@]}"
  administer_debian_root apt-get clean
}

# Programs and their settings come from the root. Every other folder keeps its path.
exec_in_debian_root() {
  local mounts=() path
  for path in /*; do
    case $path in
      /bin | /sbin | /lib* | /usr | /etc | /var | /dev | /proc) ;;
      *) [ ! -d "$path" ] || mounts+=(--bind "$path" "$path") ;;
    esac
  done
  for path in usr etc var; do mounts+=(--ro-bind "$debian_root/$path" "/$path"); done
  for path in "$debian_root"/{bin,sbin,lib*}; do mounts+=(--symlink "usr/${path##*/}" "/${path##*/}"); done
  for path in /etc/{passwd,group,hosts,machine-id}; do
    [ ! -e "$debian_root$path" ] || mounts+=(--ro-bind-try "$path" "$path")
  done
  for path in /var/tmp "$checkout" "$PWD" "${TMPDIR:-/tmp}"; do
    case $path in /usr/?* | /var/?*)
      [ -d "$debian_root$path" ] || as_root mkdir -p "$debian_root$path"
      mounts+=(--bind "$path" "$path")
      ;;
    esac
  done
  exec bwrap --die-with-parent "${mounts[@]}" --dev-bind /dev /dev --proc /proc --chdir "$PWD" \
    --setenv PATH /usr/bin:/usr/sbin --setenv LC_ALL C.UTF-8 --setenv SELFSAME_IN_ROOT 1 \
    --unsetenv LD_LIBRARY_PATH --unsetenv PYTHONPATH --unsetenv PKG_CONFIG_PATH "$@"
}
